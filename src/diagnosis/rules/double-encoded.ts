import { analyze, isValid } from '../../json/analyze.ts';
import { finding } from '../catalog.ts';
import type { Layer } from '../decode/layer.ts';

const MAX_LEVELS = 5;

/** The object or array inside a valid JSON text that is one string, and how many times it was encoded in all. */
export function innerDocument(text: string): { text: string; levels: number } | undefined {
  let inner = text;
  for (let levels = 2; levels <= MAX_LEVELS && /^\s*"(?:\s|\\[nrt"\\])*[[{]/.test(inner.slice(0, 200)); levels++) {
    inner = JSON.parse(inner) as string;
    if (!isValid(analyze(inner))) return undefined;
    // "[1]" and "{}" are as likely to be plain strings.
    if (/^\s*[[{]/.test(inner)) return inner.length > 4 ? { text: inner, levels } : undefined;
  }
  return undefined;
}

export function doubleEncodedLayer(levels: number): Layer {
  const times = levels === 2 ? 'twice' : `${levels} times`;
  const message = `The body is a string that contains JSON: it was encoded ${times}, so the page gets a string instead of the data.`;
  const details = {
    cause: 'Likely the handler serialises the data itself, and the framework serialises that text again.',
    fix: 'Hand the framework the object, not the result of JSON.stringify, json.dumps or json_encode.',
  };
  return {
    finding: finding('double-encoded/string', 'warning', message, details),
    reason: 'Unwrapped the JSON from its string',
    confidence: 'exact',
  };
}
