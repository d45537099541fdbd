import { readFile } from 'node:fs/promises';
import { type Contract, compileContract } from '../diagnosis/contracts/check.ts';
import { parseJsonFile } from '../import/json-file.ts';
import { toHtml } from '../report/html.ts';
import { toJsonPieces } from '../report/json.ts';
import { toMarkdown } from '../report/markdown.ts';
import { isFailure } from '../report/outline.ts';
import { createReportBuilder } from '../report/report.ts';
import { toText } from '../report/text.ts';
import { itemsOf, nameOf, print, reasonOf, wantsColour, warn } from './io.ts';
import { type Options, UsageError } from './options.ts';

async function loadContract(path: string): Promise<Contract> {
  try {
    return compileContract(parseJsonFile(await readFile(path)));
  } catch (error) {
    throw new UsageError(`Cannot use the schema ${path}: ${reasonOf(error)}`);
  }
}

/** Prints a report on all inputs, and returns the exit status. One that cannot be read does not stop the others. */
export async function check(inputs: string[], { format, redact, frameWidth, schema }: Options): Promise<number> {
  const contract = schema === undefined ? undefined : await loadContract(schema);
  const builder = createReportBuilder({ redact, frameWidth, keepRepairs: format === 'json' });
  const remark = (note: string) => {
    builder.notes.push(note);
    warn(note);
  };
  let unreadable = 0;
  for (const [index, input] of inputs.entries()) {
    const source = nameOf(input);
    let [calls, notes] = [0, 0];
    try {
      for await (const item of itemsOf(input)) {
        if (item.note === undefined) {
          builder.diagnoseAndAdd(item.exchange, { source, contract, slot: `${index} ${item.slot}` });
          calls++;
        } else if (++notes <= 100) remark(`${source}: ${item.note}`);
      }
      if (notes > 100) remark(`${source}: ${notes - 100} more entries could not be read.`);
      if (notes > 0 && calls === 0) unreadable++;
    } catch (error) {
      remark(`Cannot read ${source}: ${reasonOf(error)}`);
      unreadable++;
    }
  }
  if (unreadable === inputs.length) return 2;

  const report = builder.finish();
  if (format === 'json') for (const piece of toJsonPieces(report)) await print(piece);
  else
    await print(
      format === 'text'
        ? toText(report, wantsColour(process.stdout))
        : format === 'html'
          ? toHtml(report)
          : toMarkdown(report),
    );
  return unreadable > 0 ? 2 : report.entries.some(isFailure) ? 1 : 0;
}
