import { type OutputUnit, type Schema, type SchemaDraft, Validator } from '@cfworker/json-schema';
import { type Path, shortPath } from '../../json/path.ts';
import { createLocator } from '../../json/position.ts';
import { spanAt } from '../../json/tree.ts';
import { finding } from '../catalog.ts';
import type { Finding } from '../types.ts';
import { grouped, snippet } from '../words.ts';
import { typeOf } from './infer.ts';
import { requireSoundSchema } from './soundness.ts';

/** Checks valid JSON against a schema. */
export type Contract = (validText: string) => Finding[];

const MISMATCHES_LISTED = 10;
/** These only say that something below them failed. */
const SUMMARY_KEYWORDS =
  /^(?:properties|items|prefixItems|additionalItems|patternProperties|additionalProperties|unevaluated\w+|allOf|if|\$ref|\$recursiveRef)$/;

function draftOf(schema: Schema | boolean): SchemaDraft {
  const uri = typeof schema === 'object' ? String(schema.$schema ?? '') : '';
  if (uri.includes('draft-04')) return '4';
  return /draft-0[67]/.test(uri) ? '7' : uri.includes('2019-09') ? '2019-09' : '2020-12';
}

/** Throws an error that names the fault if the schema is not a usable one. */
export function compileContract(schema: unknown): Contract {
  requireSoundSchema(schema);
  const validator = new Validator(structuredClone(schema), draftOf(schema), false);
  return (text) => {
    const value: unknown = JSON.parse(text);
    try {
      return describe(text, value, validator.validate(value).errors);
    } catch (error) {
      return [finding('schema/mismatch', 'warning', `The schema could not be applied: ${snippet(String(error), 160)}`)];
    }
  };
}

function resolve(root: unknown, pointer: string): { path: Path; value: unknown } {
  const path: (string | number)[] = [];
  let value = root;
  for (const part of pointer.split('/').slice(1)) {
    const key = decodeURI(part).replaceAll('~1', '/').replaceAll('~0', '~');
    path.push(Array.isArray(value) ? Number(key) : key);
    value = (value as Record<string, unknown>)[key];
  }
  return { path, value };
}

function expectedAndGot({ keyword, error }: OutputUnit, value: unknown): string {
  const got = typeof value === 'object' ? typeOf(value) : `${typeOf(value)} ${snippet(JSON.stringify(value), 40)}`;
  if (keyword === 'type')
    return `expected ${error
      .replace(/^.*Expected /, '')
      .replace(/["".]/g, '')
      .replaceAll(', ', ' or ')}, got ${got}`;
  if (keyword === 'required')
    return `expected the key ${snippet(error.replace(/^[^"]*|\.$/g, ''), 60)}, and it is missing`;
  if (keyword === 'false') return `expected nothing here, got ${got}`;
  return `${snippet(error.replace(/^Instance/, 'it').replace(/\.$/, ''), 140)}; got ${got}`;
}

function describe(text: string, root: unknown, errors: OutputUnit[]): Finding[] {
  // One mismatch in every item of a list is one finding.
  const groups = new Map<string, { error: OutputUnit; count: number }>();
  const failedBelow = new Set(
    errors.filter(({ keyword }) => keyword !== 'false').map((error) => error.instanceLocation),
  );
  for (const error of errors) {
    if (SUMMARY_KEYWORDS.test(error.keyword) || /\/(?:anyOf|oneOf)\/\d/.test(error.keywordLocation)) continue;
    // The validator also calls a declared key "additional" when its value fails.
    if (error.keyword === 'false' && failedBelow.has(error.instanceLocation)) continue;
    const key = `${error.instanceLocation.replace(/\/\d+(?=\/|$)/g, '/*')} ${error.keyword} ${error.keyword === 'required' ? error.error : ''}`;
    groups.set(key, { error: groups.get(key)?.error ?? error, count: (groups.get(key)?.count ?? 0) + 1 });
  }
  const locate = createLocator(text);
  return [...groups.values()].slice(0, MISMATCHES_LISTED).map(({ error, count }) => {
    const { path, value } = resolve(root, error.instanceLocation);
    const { start, end } = spanAt(text, path);
    const place = path.length > 0 ? `\`${shortPath(path)}\`` : 'the top level';
    const missing = error.keyword === 'required' ? /"(.*)"/.exec(error.error)?.[1] : undefined;
    const more = count > 1 ? ` The same holds in ${grouped(count - 1)} more.` : '';
    return finding(
      'schema/mismatch',
      'warning',
      `The JSON parses, but at ${place}: ${expectedAndGot(error, value)}.${more}`,
      {
        label: `Breaks the contract at ${shortPath(missing ? [...path, missing] : path) || 'the top level'}`,
        cause: 'Either the API’s shape has changed, or the contract is stricter than the API.',
        fix: 'Restore the shape on the server, or update the client and the contract.',
        range: locate({ start, end: typeof value === 'object' && value !== null ? start + 1 : end }),
        count: count > 1 ? count : undefined,
      },
    );
  });
}
