export interface Position {
  /** UTF-16 units from the start of the text, from 0. */
  offset: number;
  /** From 1. LF, CRLF and CR each end a line. */
  line: number;
  /** UTF-16 units from the start of the line, from 1. */
  column: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Span {
  start: number;
  end: number;
}

export type Locator = (span: Span) => Range;

/** Turns offsets into lines and columns. It reads the text once, and only as far as it is asked. */
export function createLocator(text: string): Locator {
  let lineStarts = new Int32Array(64);
  let lines = 1;
  let nextFeed = -1;
  let nextReturn = -1;
  const find = (char: string, from: number) => {
    const at = text.indexOf(char, from);
    return at < 0 ? Number.POSITIVE_INFINITY : at;
  };

  function readLinesUpTo(offset: number): void {
    for (let from = lineStarts[lines - 1] as number; from <= offset; ) {
      if (nextFeed < from) nextFeed = find('\n', from);
      if (nextReturn < from) nextReturn = find('\r', from);
      from = (nextReturn + 1 < nextFeed ? nextReturn : nextFeed) + 1;
      if (from > text.length) return;
      if (lines === lineStarts.length) lineStarts = doubled(lineStarts);
      lineStarts[lines++] = from;
    }
  }

  function positionAt(offset: number): Position {
    readLinesUpTo(offset);
    // Offsets mostly come in order, so the line is usually one of the last two read.
    let low = lines > 1 && (lineStarts[lines - 2] as number) <= offset ? lines - 2 : 0;
    let high = lines - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((lineStarts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return { offset, line: low + 1, column: offset - (lineStarts[low] as number) + 1 };
  }

  return ({ start, end }) => ({ start: positionAt(start), end: positionAt(end) });
}

export function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(values.length * 2);
  larger.set(values);
  return larger;
}
