import { spawnSync } from 'node:child_process';

/** Runs the built command. */
export const command = (args, options) =>
  spawnSync(process.execPath, ['dist/lib/cli/main.js', ...args], { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
