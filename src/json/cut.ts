import { type Cursor, OBJECT, SEPARATOR, type Unfinished } from './cursor.ts';
import type { Splice } from './edits.ts';
import { type Path, shortPath } from './path.ts';
import { closerOf } from './recovery/brackets.ts';

/** Where and how a text ends before its value does. */
export interface Cut {
  path: Path;
  unfinished: Unfinished | undefined;
  /** Whole items in the outermost open array, if there is one. */
  wholeItems: number | undefined;
  /** The fewest characters that could finish the value. */
  missingAtLeast: number;
  /** Drops what is unfinished and closes what is open. Absent when nothing whole would be left. */
  splice: Splice | undefined;
}

/** As in "in `items[412].name`, after 412 whole items". */
export function describeCut({ path, wholeItems }: Pick<Cut, 'path' | 'wholeItems'>): string {
  const place = path.length > 0 ? `in \`${shortPath(path)}\`` : 'at the top level';
  if (!wholeItems) return place;
  return `${place}, after ${wholeItems.toLocaleString('en-US')} whole ${wholeItems === 1 ? 'item' : 'items'}`;
}

export function measureCut(cursor: Cursor): Cut {
  const { text, unfinished, depth, valueEnd } = cursor;
  const frames = cursor.frames.slice(0, depth);
  const inString = unfinished === 'string';
  const betweenValues = cursor.wants === SEPARATOR || (!unfinished && cursor.top?.closer !== OBJECT);
  const path = cursor.path(betweenValues ? Math.max(0, depth - 1) : depth);
  const wholeItems = frames.find((frame) => frame.closer !== OBJECT)?.count;
  const closers = (inString ? '"' : '') + frames.map(closerOf).reverse().join('');
  const dropsText = !inString && /\S/.test(text.slice(valueEnd));
  const action = inString
    ? 'Closed a string that is cut short'
    : dropsText
      ? 'Dropped the unfinished end'
      : 'Closed what was open';
  const reason = `${action}: the data stops ${describeCut({ path, wholeItems })}`;
  return {
    path,
    unfinished,
    wholeItems,
    missingAtLeast: closers.length,
    splice: closers ? { start: valueEnd, end: text.length, replacement: closers, reason } : undefined,
  };
}
