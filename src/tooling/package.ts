import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { zipSync } from 'fflate';
import { BROWSERS } from './extension.ts';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

for (const browser of BROWSERS) {
  const folder = join('dist', browser);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  const files = Object.fromEntries(names.map((name) => [name.replaceAll(sep, '/'), readFileSync(join(folder, name))]));
  const zip = zipSync({ ...files, LICENSE: readFileSync('LICENSE') }, { level: 9 });
  const path = `dist/json-medic-${version}-${browser}.zip`;
  writeFileSync(path, zip);
  console.log(`${path}  ${Math.round(zip.length / 1000)} kB`);
}
