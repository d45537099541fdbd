import type { Splice } from '../../json/edits.ts';
import type { Locator } from '../../json/position.ts';
import { decodeUtf8, encodeWindows1252, WINDOWS_1252_HIGH } from '../bytes.ts';
import { finding } from '../catalog.ts';
import type { Finding } from '../types.ts';
import { quoted } from '../words.ts';

/** Cheap to look for, and in nearly every garbled text. */
const SIGNS = ['Ã', 'Â', 'â€', 'Ð', 'Å', 'ðŸ', 'ã', 'ä¸', 'Ø'];
const ESCAPED_SIGN = /\\u00(?:c[23]|d0|e2)\\u(?:00[89ab]|20)/i;
const TAIL = `[\\x80-\\xbf${WINDOWS_1252_HIGH}]`;
const GARBLED = new RegExp(
  `(?:[\\xc2-\\xdf]${TAIL}|[\\xe0-\\xef]${TAIL}{2}|[\\xf0-\\xf4]${TAIL}{3}){1,500}|(?:\\\\u[\\da-fA-F]{4}){2,500}`,
  'g',
);
/** Real text has these after a capital too: «IRMÃ», “AMANHÃ”. */
const ORDINARY_PAIR = /^[\xc2-\xdf][\xa0»”’…–—“‘®™°]$/;
const SAMPLE = 262_144;

function restore(text: string, found: string, index: number): string | undefined {
  const isEscaped = found.startsWith('\\');
  if (isEscaped && text.charAt(index - 1) === '\\') return undefined;
  const chars = isEscaped ? (JSON.parse(`"${found}"`) as string) : found;
  if (ORDINARY_PAIR.test(chars) && !/[a-z\d]/.test(text.charAt(index - 1))) return undefined;
  const bytes = /[\0-\x7f]/.test(chars) ? undefined : encodeWindows1252(`${chars} `);
  const restored = bytes && decodeUtf8(bytes)?.slice(0, -1);
  // One lone pair that decodes to a rare script is more likely chance, as in "ß“".
  return restored && (restored.length > 1 || /[\xa0-\u017f\u2010-\u2122]/.test(restored)) ? restored : undefined;
}

/** UTF-8 that was read as Windows-1252 and encoded again, in a valid document. */
export function findMojibake(text: string, locate: Locator): { finding: Finding; splices: Splice[] } | undefined {
  // Garbling affects a whole source of text, so the start of a large body shows it.
  const sample = text.slice(0, SAMPLE);
  if (!SIGNS.some((sign) => sample.includes(sign)) && !ESCAPED_SIGN.test(sample)) return undefined;
  const splicesIn = (part: string): Splice[] =>
    [...part.matchAll(GARBLED)].flatMap(({ 0: found, index: start }) => {
      const replacement = restore(part, found, start);
      return replacement
        ? { start, end: start + found.length, replacement, reason: 'Restored garbled characters' }
        : [];
    });
  const [first] = splicesIn(sample);
  if (!first) return undefined;
  const splices = splicesIn(text);
  const message = `The text looks garbled (mojibake): ${quoted(text.slice(first.start, first.end), 40)} stands for ${quoted(first.replacement, 20)}.`;
  const details = {
    cause: 'Likely UTF-8 was read as Latin-1 or Windows-1252 and encoded as UTF-8 a second time.',
    fix: 'Set the database connection or file reader to UTF-8, and remove any extra conversion such as utf8_encode().',
    range: locate(first),
    count: splices.length > 1 ? splices.length : undefined,
  };
  return { finding: finding('encoding/mojibake', 'warning', message, details), splices };
}
