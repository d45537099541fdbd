import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

/** A fault in the machine's set-up. Its message says what to do. */
export class SetupError extends Error {}

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  join(process.env.PROGRAMFILES ?? '', 'Google/Chrome/Application/chrome.exe'),
  join(process.env['PROGRAMFILES(X86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
];

export function onPath(...names: string[]): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Installs Debian packages, if this user may. Returns whether it did. */
export function aptInstall(packages: string[]): boolean {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return false;
  console.log(`Installing ${packages.join(', ')}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const run = (...args: string[]) =>
    spawnSync('apt-get', ['-qq', ...args], { stdio: ['ignore', 'ignore', 'inherit'], env }).status === 0;
  run('update');
  return run('install', '-y', '--no-install-recommends', ...packages);
}

function findChromium(): string | undefined {
  const chosen = process.env.JSON_MEDIC_BROWSER;
  const found = chosen && (existsSync(chosen) ? chosen : onPath(chosen));
  if (chosen && !found) throw new SetupError(`JSON_MEDIC_BROWSER is "${chosen}", and there is no such program.`);
  return (
    found ||
    (onPath(...CHROMIUM_NAMES) ?? [chromium.executablePath(), ...USUAL_PLACES].find((path) => existsSync(path)))
  );
}

export const findFirefox = (): string | undefined =>
  process.env.JSON_MEDIC_FIREFOX ??
  onPath('firefox-esr', 'firefox') ??
  ['/Applications/Firefox.app/Contents/MacOS/firefox'].find((path) => existsSync(path));

export function ensureChromium(): string {
  if (!findChromium()) {
    console.log('No Chromium found. Trying Playwright’s download…');
    const env = { ...process.env, PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT: '10000' };
    spawnSync('npx playwright install chromium --no-shell', {
      stdio: ['ignore', 'inherit', 'ignore'],
      shell: true,
      timeout: 300_000,
      env,
    });
  }
  if (!findChromium()) aptInstall(['chromium', 'fonts-liberation', 'fonts-dejavu-core']);
  const found = findChromium();
  if (found) return found;
  throw new SetupError(
    'No browser was found or could be installed. Install Chromium, Chrome or Edge (on Debian: sudo apt-get install chromium), or set JSON_MEDIC_BROWSER to its path.',
  );
}
