import { matchAt } from '../chars.ts';
import { type Cursor, KEY } from '../cursor.ts';
import { endOfContent } from '../fast-lane.ts';
import type { MistakeType } from '../mistakes.ts';
import { findStringEnd, type StringEnd } from './string-end.ts';

const OPENING = /[ub]?(?:'''|"""(?![,\]}:"]))|[ub]?['"]|[“”„‘’`]/y;
const CLOSERS: Record<string, string> = { '“': '”“"', '”': '”"', '„': '“”', '‘': '’', '’': '’' };
const SPECIAL = /["\\\x00-\x1f]/g;
const VALID_ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const FOREIGN_ESCAPE = /\\(?:x[\da-fA-F]{2}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|u\{[\da-fA-F]{1,5}\}|'|\r?\n)/y;
const PATH_START = /(?:^|[\s(=])(?:[A-Za-z]:|\.{1,2}|%\w+%)\\(?!\\)|^\\\\[\w.-]+\\(?!\\)/;

export const opensString = (text: string, at: number): boolean => matchAt(OPENING, text, at) !== '';

function quoteMistake(opening: string): MistakeType | undefined {
  if (opening === '"') return undefined;
  if (opening.length > 1) return 'python-literal';
  return opening in CLOSERS ? 'curly-quotes' : 'single-quotes';
}

/** Reads a string or key that the fast lane refused, and mends its quotes, escapes and control characters. */
export function readOddString(cursor: Cursor): void {
  const { text, ledger, at: start } = cursor;
  const opening = matchAt(OPENING, text, start);
  const quote = opening.replace(/^[ub]/, '');
  const from = start + opening.length;
  // A string that is sound up to a cut, as a file in base64 may be for megabytes, needs no second look.
  const soundEnd = opening === '"' ? endOfContent(text, from) : -1;
  const isOnlyCut = soundEnd >= 0 && /^(?:\\(?:u[\da-fA-F]{0,3})?)?$/.test(text.slice(soundEnd, soundEnd + 7));
  const end: StringEnd = isOnlyCut
    ? { at: soundEnd, by: 'end-of-text' }
    : quote.length === 3
      ? tripleQuoteEnd(text, from, quote)
      : findStringEnd(cursor, from, CLOSERS[quote] ?? quote);
  const isCut = end.by === 'end-of-text';
  if (isCut && cursor.wants === KEY) {
    cursor.unfinished = 'key';
    cursor.at = text.length;
    return;
  }
  const contentEnd = isCut ? withoutCutCharacter(text, from, end.at) : end.at;
  const after = end.by === 'quote' ? end.at + quote.length : contentEnd;
  const mistake = quoteMistake(opening);
  if (mistake) {
    ledger.note(mistake, start, after);
    ledger.splice(mistake, start, from, '"');
  }
  if (!isOnlyCut) mendContent(cursor, from, contentEnd, mistake);
  if (isCut) {
    cursor.unfinished = 'string';
    cursor.tokenStart = start;
    cursor.valueEnd = contentEnd;
    cursor.at = text.length;
    return;
  }
  if (end.by === 'missing-quote') {
    ledger.note('unclosed-string', start, from);
    ledger.splice('unclosed-string', after, after, '"');
    ledger.guessed = true;
  } else if (mistake) ledger.splice(mistake, end.at, after, '"');
  if (cursor.wants === KEY) {
    cursor.tookKey(start, after);
    cursor.solidTokens++;
  } else cursor.tookValue(start, after);
}

function tripleQuoteEnd(text: string, from: number, quote: string): StringEnd {
  const at = text.indexOf(quote, from);
  return at < 0 ? { at: text.length, by: 'end-of-text' } : { at, by: 'quote' };
}

/** A cut may fall inside an escape, or between the halves of a surrogate pair. */
function withoutCutCharacter(text: string, from: number, end: number): number {
  let at = end;
  for (const unfinished of [/\\(?:u[\da-fA-F]{0,3})?$/, /\\u[dD][89abAB][\da-fA-F]{2}$|[\ud800-\udbff]$/]) {
    const found = unfinished.exec(text.slice(Math.max(from, at - 6), at))?.[0];
    if (!found) continue;
    let backslashes = 0;
    while (at - found.length - backslashes > from && text.charAt(at - found.length - backslashes - 1) === '\\')
      backslashes++;
    if (!found.startsWith('\\') || backslashes % 2 === 0) at -= found.length;
  }
  return at;
}

/** In `"D:\new\2024"` the `\n` is no line break. One escape that cannot be gives the whole string away. */
function holdsWindowsPath(content: string): boolean {
  if (!content.includes('\\') || !PATH_START.test(content)) return false;
  return content.replace(/\\(?:["\\/bfnrt']|u[\da-fA-F]{4})/g, '').includes('\\');
}

function mendContent(cursor: Cursor, from: number, end: number, quoteStyle: MistakeType | undefined): void {
  const { ledger } = cursor;
  const content = cursor.text.slice(from, end);
  const isPath = holdsWindowsPath(content);
  const noted = new Set<MistakeType>();
  // One string with five line breaks is one mistake with five splices.
  const mend = (type: MistakeType, at: number, length: number, replacement: string) => {
    if (type !== quoteStyle && !noted.has(type)) ledger.note(type, from + at, from + at + length);
    noted.add(type);
    ledger.splice(type, from + at, from + at + length, replacement);
    SPECIAL.lastIndex = at + length;
  };

  SPECIAL.lastIndex = 0;
  for (let found = SPECIAL.exec(content); found; found = SPECIAL.exec(content)) {
    const at = found.index;
    if (found[0] === '"') {
      mend(quoteStyle ?? 'unescaped-quote', at, 1, '\\"');
      ledger.guessed ||= !quoteStyle;
    } else if (found[0] !== '\\') {
      mend(quoteStyle === 'python-literal' ? quoteStyle : 'control-character', at, 1, escaped(found[0]));
    } else if (isPath && content.charAt(at + 1) !== '"') {
      mend('windows-path', at, 1, '\\\\');
    } else if (matchAt(VALID_ESCAPE, content, at)) {
      SPECIAL.lastIndex = at + 2;
    } else {
      const foreign = matchAt(FOREIGN_ESCAPE, content, at);
      if (foreign) mend(quoteStyle ?? 'bad-escape', at, foreign.length, translated(foreign));
      else mend('bad-escape', at, 1, '\\\\');
      ledger.guessed ||= !foreign;
    }
  }
}

const escaped = (content: string): string => JSON.stringify(content).slice(1, -1);

function translated(sequence: string): string {
  if (sequence === "\\'") return "'";
  if (sequence.endsWith('\n')) return '';
  return escaped(String.fromCodePoint(Number.parseInt(sequence.slice(2).replace(/[{}]/g, ''), 16)));
}
