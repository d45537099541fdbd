import { expect } from '@playwright/test';
import { report } from './measure.ts';
import { withPanel } from './session.ts';

const ROUNDS = 7;
const FETCHES = `(async () => { const start = performance.now();
  for (let n = 0; n < 1000; n++) await (await fetch('/api/beds/' + n)).json();
  return performance.now() - start; })()`;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function benchTap() {
  return withPanel(
    () => '{"id":1,"name":"Boston fern"}',
    async ({ page, panel }) => {
      const times = { true: [], false: [] };
      // The two take turns at going first, so that warming up and drift hit both alike.
      for (let round = 0; round < ROUNDS; round++) {
        for (const isOn of round % 2 ? [true, false] : [false, true]) {
          await panel.getByLabel('Capture in page').setChecked(isOn);
          await expect
            .poll(() => page.reload().then(() => page.evaluate(`Symbol.for('json-medic.tap') in window`)))
            .toBe(isOn);
          times[isOn].push(await page.evaluate(FETCHES));
          await expect(panel.locator('.status-bar')).toContainText('1,000 requests', { timeout: 60_000 });
          await expect(panel.locator('.row.unknown')).toHaveCount(0, { timeout: 60_000 });
        }
      }
      const [on, off] = [median(times.true), median(times.false)];
      if (process.env.VERBOSE) console.log(times);
      console.log(`\n1,000 small fetches with the panel open, median of ${ROUNDS}`);
      report('the tap’s overhead', (on / off - 1) * 100, 5, '%', `${on.toFixed(0)} ms against ${off.toFixed(0)} ms`);
    },
  );
}
