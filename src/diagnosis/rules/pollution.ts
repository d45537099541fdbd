import type { Document } from '../../json/analyze.ts';
import type { Locator, Span } from '../../json/position.ts';
import { finding } from '../catalog.ts';
import type { Evidence } from '../evidence.ts';
import { readHtml } from '../readable.ts';
import { POLLUTERS, type Polluter } from '../signatures/polluters.ts';
import type { Finding } from '../types.ts';
import { plural, quoted } from '../words.ts';

const EXAMINED = 8192;

export interface Intrusion {
  side: 'before' | 'after';
  span: Span;
  text: string;
  polluter: Polluter | undefined;
}

export function intrusionsOf(text: string, document: Document, { path }: Evidence): Intrusion[] {
  return (['before', 'after'] as const).flatMap((side) => {
    const span = document[side];
    if (!span) return [];
    const head = text.slice(span.start, Math.min(span.end, span.start + EXAMINED));
    const polluter = POLLUTERS.find(
      (row) => (row.side ?? side) === side && (row.path?.test(path) ?? true) && row.text.test(head),
    );
    return { side, span, text: head, polluter };
  });
}

/** The words of the intruding text, which name its author better than its markup does. */
export function intruderWords(text: string): string {
  if (/^[\0\s]+$/.test(text)) return 'NUL bytes';
  return quoted((/<[a-z]/i.test(text) && readHtml(text).text) || text, 220);
}

export function pollutionFindings(intrusions: Intrusion[], locate: Locator): Finding[] {
  const [first, second] = intrusions;
  if (!first) return [];
  // The two halves of one wrapper are one fault.
  const isOneWrapper =
    second && (!second.polluter || second.polluter === first.polluter) && (first.polluter || !second.polluter);
  const groups = isOneWrapper ? [intrusions] : intrusions.map((intrusion) => [intrusion]);
  return groups.map((group) => {
    const { polluter, span } = group[0] as Intrusion;
    const parts = group.map(
      (each) =>
        `${plural(each.span.end - each.span.start, 'character')} ${each.side} the JSON: ${intruderWords(each.text)}`,
    );
    return finding(polluter?.code ?? 'polluted/text', 'error', `The body has ${parts.join(', and ')}.`, {
      cause:
        polluter?.cause ??
        'Likely something else on the server writes to the response: a stray print, an included file or a middleware.',
      fix: polluter?.fix ?? 'Search the server’s code for this text, and let the JSON be the only output.',
      range: locate(span),
      ranges: group.length > 1 ? group.map((each) => locate(each.span)) : undefined,
    });
  });
}
