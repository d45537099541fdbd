import type { Report } from './report.ts';

const JSON_REPORT_VERSION = 1;

/** JSON.stringify leaves these as they are, and a terminal may act on them. */
export const escapeForTerminal = (json: string): string =>
  json.replace(
    /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** In pieces, with an entry a line, since the whole may be longer than a string can be. */
export function* toJsonPieces({ entries, endpoints, createdAt, hidden, notes }: Report): Generator<string> {
  const head = { version: JSON_REPORT_VERSION, createdAt, redacted: hidden !== undefined, notes };
  yield `${escapeForTerminal(JSON.stringify(head)).slice(0, -1)},\n"entries":[`;
  for (const [index, { detail: _detail, endpoint: _endpoint, ...entry }] of entries.entries()) {
    yield `${index > 0 ? ',' : ''}\n${escapeForTerminal(JSON.stringify(entry))}`;
  }
  yield `\n],\n"endpoints":${escapeForTerminal(JSON.stringify(endpoints))}}\n`;
}

export const toJson = (report: Report): string => [...toJsonPieces(report)].join('');
