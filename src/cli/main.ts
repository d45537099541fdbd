#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { check } from './check.ts';
import { print, warn } from './io.ts';
import { HELP, parseOptions, UsageError } from './options.ts';
import { repair } from './repair.ts';

async function main(): Promise<number> {
  const options = parseOptions(process.argv.slice(2));
  if (options.help || options.version) {
    const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
    await print(options.help ? HELP : `${version}\n`);
    return 0;
  }
  if (options.inputs.length === 0 && process.stdin.isTTY)
    throw new UsageError('Name a file, or pipe a response in. See json-medic --help.');
  const inputs = options.inputs.length > 0 ? options.inputs : ['-'];
  return options.repair ? repair(inputs[0] as string) : check(inputs, options);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') warn(`Cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 2);
});

try {
  process.exitCode = await main();
} catch (error) {
  warn(error instanceof UsageError ? error.message : `Unexpected failure: ${(error as Error).stack}`);
  process.exitCode = 2;
}
