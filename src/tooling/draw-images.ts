import { readFileSync } from 'node:fs';
import { chromium, expect } from '@playwright/test';
import { startDemo } from '../demo/server.ts';
import { launchWithExtension, openTab, QUIET_FLAGS, showPanel } from './devtools.ts';
import { ensureChromium } from './programs.ts';

/** Makes the README's screenshot from the real panel, and the icons from docs/icon.svg. */

const CALLS = [
  'Plain JSON',
  'Login redirect',
  'Gateway error page',
  'Gzip /',
  'Content-Length too large',
  'PHP warning',
  'Multi-byte',
  'Syntax errors',
  'Ids that lose',
  'Content-Length too small',
];

const demo = await startDemo();
const context = await launchWithExtension({ dock: 'undocked' });
const { page, devtools } = await openTab(context);
await devtools.setViewportSize({ width: 1180, height: 530 });
const panel = await showPanel(devtools);
await page.goto(demo.url);
for (const [index, name] of CALLS.entries()) {
  await page.getByRole('button', { name }).click();
  await expect(panel.locator('.row:not(.unknown)')).toHaveCount(index + 1);
}
await panel.getByText('/api/catalogue').click();
await expect(panel.getByRole('tabpanel')).toContainText('The page got');
await expect(panel.locator('.frame')).toBeVisible();
await panel.locator('.status-bar').hover();
await devtools.screenshot({ path: 'docs/panel.png' });

await context.close();
demo.close();

// Without DevTools, which draws the viewport's size on a page that is resized.
const browser = await chromium.launch({ executablePath: ensureChromium(), args: QUIET_FLAGS });
const canvas = await browser.newPage();
await canvas.setContent(`<body style="margin:0">${readFileSync('docs/icon.svg', 'utf8')}`);
for (const size of [16, 32, 48, 128]) {
  await canvas.setViewportSize({ width: size, height: size });
  await canvas.screenshot({ path: `public/icons/icon-${size}.png`, omitBackground: true });
}
await browser.close();
