import { expect } from '@playwright/test';
import { bodies } from './bodies.ts';
import { report } from './measure.ts';
import { withPanel } from './session.ts';

const PATIENT = { timeout: 300_000 };

/** The longest time for which the panel's thread was busy while `work` ran, as a message loop sees it. */
async function longestTask(panel, work) {
  await panel.evaluate(`{
    const { port1, port2 } = new MessageChannel();
    let last = performance.now();
    window.longest = 0;
    port1.onmessage = () => {
      const now = performance.now();
      window.longest = Math.max(window.longest, now - last);
      last = now;
      window.probe = setTimeout(() => port2.postMessage(0), 1);
    };
    port2.postMessage(0);
    window.stopProbe = () => (port1.close(), window.longest);
  }`);
  await work();
  return panel.evaluate('stopProbe()');
}

const FRAMES = 'await new Promise((done) => requestAnimationFrame(() => setTimeout(done)))';

export function benchPanel() {
  const large = bodies('records', 5).cut;
  const bodyFor = (url) => (url.includes('large') ? large : url.endsWith('0') ? '{"id":1,}' : '{"id":1}');
  return withPanel(bodyFor, async ({ page, panel }) => {
    console.log('\nThe real panel');
    const status = panel.locator('.status-bar');
    const burst = (from) =>
      page.evaluate(`Promise.all(Array.from({ length: 50 }, async (_, lane) => {
        for (let n = lane; n < 5000; n += 50) await fetch('/api/beds/' + (${from} + n)).then((response) => response.json()).catch(() => {});
      }))`);
    const start = performance.now();
    await burst(0);
    await expect(status).toContainText('500 errors', PATIENT);
    await expect.poll(() => panel.evaluate('host.log.items().every((row) => row.diagnosis)'), PATIENT).toBe(true);
    const listed = await panel.evaluate('host.log.items().length');
    report(
      'calls lost or doubled in a burst of 5,000',
      Math.abs(5000 - listed),
      0,
      '',
      `${((performance.now() - start) / 1000).toFixed(0)} s`,
    );
    await burst(5000);
    await expect(status).toContainText('10,000 requests1,000 errors', PATIENT);
    await expect.poll(() => panel.evaluate('host.log.items().every((row) => row.diagnosis)'), PATIENT).toBe(true);

    const scroll = `(async () => { for (let step = 0; step < 100; step++) { document.querySelector('.grid').scrollTop = step * 2400; ${FRAMES} } })()`;
    report('longest task, scrolling 10,000 rows', await longestTask(panel, () => panel.evaluate(scroll)), 50, ' ms');
    const filter = `(async () => { const field = document.querySelector('[role=searchbox]');
      for (const text of ['b', 'be', 'beds/9', 'beds/99', 'comma', 'Unexpected token', '']) { field.value = text; field.dispatchEvent(new Event('input')); ${FRAMES} } })()`;
    report('longest task, filtering 10,000 rows', await longestTask(panel, () => panel.evaluate(filter)), 50, ' ms');

    await panel.getByRole('button', { name: 'Clear' }).click();
    const diagnosing = await longestTask(panel, async () => {
      await page.evaluate(`fetch('/api/large').then((response) => response.text()).then(() => {})`);
      await expect(status).toContainText('1 request1 error', PATIENT);
    });
    report('longest task while 5 MB is taken in and diagnosed', diagnosing, 100, ' ms');
    for (const view of ['Raw', 'Repaired']) {
      const open = `(async () => { const start = performance.now();
        [...document.querySelectorAll('.row button')].find((button) => button.textContent === '${view}').click();
        do { ${FRAMES} } while (!document.querySelector('.cm-content[aria-label^=${view}]')?.textContent.includes('${view === 'Raw' ? 'cut here' : 'items'}'));
        return performance.now() - start; })()`;
      report(`opening a 5 MB line in ${view}`, await panel.evaluate(open), 200, ' ms');
    }
  });
}
