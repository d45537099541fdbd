import { expect } from '@playwright/test';
import { report } from './measure.ts';
import { withPanel } from './session.ts';

const PER_TURN = 100;
const TURNS = 50;
const FETCHES = `(async () => { const start = performance.now();
  for (let n = 0; n < ${PER_TURN}; n++) await (await fetch('/api/beds/' + n)).json();
  return performance.now() - start; })()`;

export function benchTap() {
  return withPanel(
    () => '{"id":1,"name":"Boston fern"}',
    async ({ page, panel }) => {
      const total = { true: 0, false: 0 };
      // A machine's speed drifts by more than the tap costs, so the two take short turns, and swap who goes first.
      for (let turn = 0; turn < TURNS; turn++) {
        for (const isOn of turn % 2 ? [true, false] : [false, true]) {
          await panel.evaluate(`host.log.clear(), host.settings.change({ capture: ${isOn} })`);
          await expect(panel.locator('main')).toHaveAttribute('data-capture', isOn ? 'every-load' : 'off');
          await page.waitForFunction(`Symbol.for('json-medic.tap') in window === ${isOn}`);
          total[isOn] += await page.evaluate(FETCHES);
          await expect
            .poll(() => panel.evaluate('host.log.items().filter((row) => row.diagnosis).length'), { intervals: [50] })
            .toBe(PER_TURN);
        }
      }
      const perThousand = (ms) => ((ms / (PER_TURN * TURNS)) * 1000).toFixed(0);
      console.log(`\n1,000 small fetches with the panel open, the mean of ${(PER_TURN * TURNS) / 1000} times`);
      report(
        'the tap’s overhead',
        (total.true / total.false - 1) * 100,
        5,
        '%',
        `${perThousand(total.true)} ms against ${perThousand(total.false)} ms`,
      );
    },
  );
}
