import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { call, harEntry } from '../support/exchanges.ts';
import { bodies } from './bodies.ts';
import { report } from './measure.ts';

const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export function benchHar() {
  const folder = mkdtempSync(join(tmpdir(), 'json-medic-bench-'));
  const path = join(folder, 'large.har');
  const { valid, cut } = bodies('records', 0.05);
  const batch = Array.from({ length: 20 }, (_, id) =>
    JSON.stringify(harEntry(call(id === 0 ? cut : valid, { url: `https://app.test/api/beds/${id}` }))),
  ).join(',\n');
  writeFileSync(path, `{"log":{"version":"1.2","creator":{"name":"WebInspector"},"entries":[${batch}`);
  while (statSync(path).size < 1e9) appendFileSync(path, `,${batch}`);
  appendFileSync(path, ']}}');

  console.log('\nThe command on a 1 GB HAR of 50 kB bodies, one in twenty cut');
  for (const format of ['text', 'json']) {
    const start = performance.now();
    // The shell forks, so that this process's own peak is not inherited.
    const { stderr, status } = spawnSync('sh', [
      '-c',
      '"$0" --import "$1" dist/lib/cli/main.js "$2" --format "$3" > /dev/null; exit $?',
      process.execPath,
      REPORT_PEAK,
      path,
      format,
    ]);
    if (status !== 1) throw new Error(`The command failed: ${stderr}`);
    report(
      `peak memory, --format ${format}`,
      Number(stderr) / 1000,
      500,
      ' MB',
      `${((performance.now() - start) / 1000).toFixed(0)} s`,
    );
  }
  rmSync(folder, { recursive: true });
}
