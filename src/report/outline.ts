import { pathOf } from '../diagnosis/exchange.ts';
import type { Finding } from '../diagnosis/types.ts';
import { grouped, plural } from '../diagnosis/words.ts';
import type { Confidence } from '../json/edits.ts';
import { type Entry, isProblem } from './entry.ts';
import type { Report, ReportEntry } from './report.ts';

/** The wording and the grouping that the text, Markdown and HTML reports share. */

export const CONFIDENCE_WORDS: Record<Confidence, string> = {
  exact: 'Exact: nothing was lost.',
  partial: 'Partial: the end of the data is missing.',
  guess: 'A guess: a value or an intent was assumed.',
};

/** The first of the calls to one endpoint that have one root finding. */
export interface Problem {
  entry: ReportEntry;
  root: Finding;
  count: number;
}

export function problemsOf({ entries }: Report): Problem[] {
  const problems = new Map<string, Problem>();
  for (const entry of entries.filter(isProblem)) {
    const root = entry.findings[0] as Finding;
    const key = `${entry.endpoint} ${entry.status} ${root.code} ${root.kind === 'html' || root.kind === 'schema' ? root.label : ''}`;
    const problem = problems.get(key) ?? { entry, root, count: 0 };
    problem.count++;
    problems.set(key, problem);
  }
  return [...problems.values()];
}

export function tally({ entries }: Report): string {
  const count = (verdict: string) => entries.filter((entry) => entry.verdict === verdict).length;
  if (entries.length === 0) return 'No XHR or fetch responses to check.';
  const found = [
    count('error') && `${grouped(count('error'))} with errors`,
    count('warning') && `${grouped(count('warning'))} with warnings`,
  ];
  const unknown = count('unknown') ? ` ${grouped(count('unknown'))} had no body to check.` : '';
  return `${plural(entries.length, 'response')}: ${found.filter(Boolean).join(', ') || 'no problems found'}.${unknown}`;
}

/** As in `GET /api/orders → 302 → /login`. An input without a URL goes by its file's name. */
export function requestLine({ method, url, source, redirects = [], finalUrl }: Entry, whole = false): string {
  const targets = [...redirects.slice(1).map((hop) => hop.url), finalUrl ?? ''];
  const hops = redirects.map(
    (hop, index) => ` → ${hop.status} → ${whole ? targets[index] : pathOf(targets[index] as string)}`,
  );
  return (url ? `${method} ${whole ? url : url.replace(/^\w+:\/\/[^/]*/, '')}` : (source ?? 'body')) + hops.join('');
}

export function editLines({ repair, editCount }: Pick<Entry, 'repair' | 'editCount'>, most = 10): string[] {
  const edits = repair?.edits ?? [];
  const lines = edits.slice(0, most).map(({ range, reason }) => `${range.start.line}:${range.start.column} ${reason}`);
  const more = (editCount ?? edits.length) - lines.length;
  return more > 0 ? [...lines, `and ${grouped(more)} more`] : lines;
}

export const failingEndpoints = ({ endpoints }: Report) =>
  endpoints.filter(({ failed, total, conclusions }) => (failed > 0 && total > 1) || conclusions.length > 0);

export const conclusionText = (conclusions: Finding[]): string =>
  conclusions.map(({ message, cause }) => `${message} ${cause}`).join(' ');

export function redactionLine({ hidden }: Pick<Report, 'hidden'>): string {
  if (!hidden) return 'Redaction is off: this report may hold credentials.';
  const shown = hidden.length > 12 ? [...hidden.slice(0, 12), `${hidden.length - 12} more`] : hidden;
  return hidden.length > 0 ? `Hidden: ${shown.join(', ')}.` : 'Redaction found nothing to hide.';
}

/** Shows control and direction characters instead of letting them act. Tabs and line feeds stay. */
export const inert = (text: string): string =>
  text
    .replaceAll('\r\n', '\n')
    .replace(/[\x00-\x08\x0b-\x1f]/g, (char) => String.fromCharCode(0x2400 + char.charCodeAt(0)))
    .replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, '·');

export const oneLine = (text: string): string => inert(text).replace(/[\n\u2028\u2029]/g, ' ');

/** What fails a command or a test: an error, or a break of a schema that the user asked for. */
export const isFailure = ({ verdict, findings }: Entry): boolean =>
  verdict === 'error' || findings.some(({ kind }) => kind === 'schema');
