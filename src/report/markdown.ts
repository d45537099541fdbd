import type { Finding } from '../diagnosis/types.ts';
import {
  CONFIDENCE_WORDS,
  conclusionText,
  editLines,
  failingEndpoints,
  inert,
  oneLine,
  type Problem,
  problemsOf,
  redactionLine,
  requestLine,
  tally,
} from './outline.ts';
import type { Report } from './report.ts';

const fenceFor = (text: string, shortest: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), shortest));

function code(text: string): string {
  const line = oneLine(text);
  const fence = fenceFor(line, 1);
  return fence.length > 1 ? `${fence} ${line} ${fence}` : `\`${line}\``;
}

/** Text that stays text: no markup, and, by way of code spans, no automatic link or mention. */
const plain = (text: string): string =>
  oneLine(text).replace(
    /(?<=^|[\s("])(?:(?:https?:\/\/|www\.)[^\s`"<>|\\]+|@[\w-]+)|[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])|[<>&]|:(?=\/\/)/gi,
    (found) => {
      if (found.length > 1) return code(found);
      return { '<': '&lt;', '>': '&gt;', '&': '&amp;' }[found] ?? `\\${found}`;
    },
  );

function block(text: string, language = 'text'): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${inert(text).trimEnd()}\n${fence}`;
}

const table = (head: string[], rows: string[][]): string =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function findingBlocks(
  { severity, code: name, message, frame, cause, fix }: Finding,
  shownFrames: Set<string | undefined>,
): string[] {
  const isNew = !shownFrames.has(frame);
  shownFrames.add(frame);
  return [
    `**${severity}** ${code(name)}: ${plain(message)}`,
    frame && isNew && block(frame),
    cause && `**Cause:** ${plain(cause)}`,
    fix && `**Fix:** ${plain(fix)}`,
  ].filter((each): each is string => Boolean(each));
}

function problemBlocks({ entry, root, count }: Problem, index: number): string[] {
  const { facts = [], excerpts = [], curl } = entry.detail ?? {};
  const shownFrames = new Set<string | undefined>();
  const edits = editLines(entry).map((line) => `- ${plain(line)}`);
  return [
    `## ${index + 1}. ${plain(root.label)}`,
    `${code(requestLine(entry, true))}${count > 1 ? ` (${count} times; this is the first)` : ''}`,
    ...entry.findings.flatMap((finding) => findingBlocks(finding, shownFrames)),
    facts.map(([name, value]) => `- **${plain(name)}:** ${plain(value)}`).join('\n'),
    ...excerpts.flatMap(({ title, text }) => [`### ${title}`, block(text)]),
    ...(entry.repair ? ['### Repair', CONFIDENCE_WORDS[entry.repair.confidence], edits.join('\n')] : []),
    ...(curl ? ['### Reproduce', block(curl, 'sh')] : []),
  ];
}

export function toMarkdown(report: Report): string {
  const problems = problemsOf(report);
  const endpoints = failingEndpoints(report);
  const summary = problems.map(({ entry, root, count }, index) => [
    `${index + 1}`,
    root.severity,
    plain(requestLine(entry)),
    plain(root.label),
    `${count}`,
  ]);
  const patterns = endpoints.map(({ method, route, failed, total, conclusions }) => [
    plain(`${method} ${route}`),
    `${failed} of ${total}`,
    plain(conclusionText(conclusions)),
  ]);
  const blocks = [
    '# JSON Medic report',
    tally(report),
    ...report.notes.map((note) => `Note: ${plain(note)}`),
    problems.length > 0 && table(['No.', 'Severity', 'Request', 'Finding', 'Times'], summary),
    endpoints.length > 0 && table(['Endpoint', 'Failed', 'Pattern'], patterns),
    ...problems.flatMap(problemBlocks),
    '---',
    `Made ${report.createdAt}. ${plain(redactionLine(report))}`,
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
