import { build } from 'vite';

export const BROWSERS = ['chrome', 'firefox'] as const;

export async function buildExtension(browser: (typeof BROWSERS)[number]): Promise<void> {
  await build({ mode: browser, logLevel: 'warn' });
}
