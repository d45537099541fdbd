import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagnoseBody } from '../../src/index.ts';
import { applyEdits } from '../support/exchanges.ts';

const settings = { seed: 8259, numRuns: Number(process.env.PROPERTY_RUNS ?? 3000) };
const print = ([value, indent]) => JSON.stringify(value, null, indent);
const indents = fc.constantFrom(0, 0, 2);
const values = fc.oneof(fc.jsonValue({ maxDepth: 4 }), fc.jsonValue({ maxDepth: 3, stringUnit: 'binary' }));
const containers = fc.oneof(fc.array(values, { maxLength: 4 }), fc.dictionary(fc.string(), values, { maxKeys: 4 }));
const documents = fc.tuple(fc.oneof(values, containers), indents).map(print);
const noise = fc.constantFrom(...'{}[]",:\'\\/*#()\n\t 0-.e<x\0\ufeff“', '', '', 'NaN', 'true', '//', '<!--', '\\u');
const mutated = fc
  .tuple(documents, fc.array(fc.tuple(fc.nat(), fc.nat(2), noise), { minLength: 1, maxLength: 4 }))
  .map(([text, changes]) =>
    changes.reduce(
      (each, [at, drop, put]) =>
        each.slice(0, at % (each.length + 1)) + put + each.slice((at % (each.length + 1)) + drop),
      text,
    ),
  );

function parses(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

test('the verdict agrees with JSON.parse, every repair parses, and its edits give its text', () => {
  const property = fc.property(
    fc.oneof(
      documents,
      mutated,
      mutated,
      fc.array(noise).map((parts) => parts.join('')),
    ),
    (text) => {
      const { verdict, repair } = diagnoseBody(text);
      expect(verdict === 'error').toBe(!parses(text));
      if (!repair) return;
      expect(parses(repair.text)).toBe(true);
      expect(applyEdits(text, repair.edits)).toBe(repair.text);
    },
  );
  fc.assert(property, settings);
});

test('any bytes get a diagnosis, and any repair of them parses', () => {
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 60 }),
    fc
      .tuple(mutated, fc.constantFrom('latin1', 'utf16le', 'utf8'))
      .map(([text, encoding]) => Buffer.from(text, encoding)),
  );
  const property = fc.property(bytes, (body) => {
    const { repair } = diagnoseBody(body);
    if (!repair) return;
    expect(parses(repair.text)).toBe(true);
    expect(applyEdits(new TextDecoder('utf-8', { ignoreBOM: true }).decode(body), repair.edits)).toBe(repair.text);
  });
  fc.assert(property, settings);
});

function isPartOf(part, whole) {
  if (typeof part === 'string') return typeof whole === 'string' && whole.startsWith(part);
  if (typeof part !== 'object' || part === null) return part === whole;
  return (
    Array.isArray(part) === Array.isArray(whole) &&
    Object.keys(part).every((key) => Object.hasOwn(whole, key) && isPartOf(part[key], whole[key]))
  );
}

test('a document cut at any point is truncated, and its repair holds nothing new', () => {
  const property = fc.property(fc.tuple(containers, indents).map(print), (text) => {
    for (let length = 1; length < Math.min(text.length, 400); length++) {
      const { findings, repair } = diagnoseBody(text.slice(0, length));
      expect(findings[0].kind).toBe('truncated');
      expect(repair.confidence).toBe('partial');
      expect(isPartOf(JSON.parse(repair.text), JSON.parse(text))).toBe(true);
    }
  });
  fc.assert(property, { ...settings, numRuns: settings.numRuns / 10 });
});
