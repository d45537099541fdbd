import type { Finding } from '../diagnosis/types.ts';
import type { Entry } from './entry.ts';
import {
  CONFIDENCE_WORDS,
  conclusionText,
  editLines,
  failingEndpoints,
  inert,
  oneLine,
  problemsOf,
  requestLine,
  tally,
} from './outline.ts';
import type { Report } from './report.ts';

const STYLES = { error: '1;31', warning: '1;33', info: '36', bold: '1', dim: '2' };

export function toText(report: Report, useColour = false): string {
  const paint = (style: keyof typeof STYLES, text: string) =>
    useColour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  const field = (name: string, text: string | undefined) =>
    text ? [`${paint('dim', name.padEnd(6))} ${oneLine(text)}`] : [];

  function findingLines(finding: Finding, subject: string, shownFrames: Set<string | undefined>): string[] {
    const frame = finding.frame && !shownFrames.has(finding.frame) ? [inert(finding.frame)] : [];
    shownFrames.add(finding.frame);
    const places = finding.ranges?.slice(1, 9).map(({ start }) => `${start.line}:${start.column}`);
    return [
      [paint(finding.severity, finding.severity), finding.code, subject].filter(Boolean).join('  '),
      oneLine(finding.message),
      ...frame,
      ...field('Also', places && `at ${places.join(', ')}${(finding.count ?? 0) > 9 ? ', …' : ''}`),
      ...field('Cause', finding.cause),
      ...field('Fix', finding.fix),
    ];
  }

  function entryLines(entry: Entry, count: number): string[] {
    const hasStatus = entry.detail?.facts.some(([name]) => name === 'Status') ?? entry.url !== '';
    const subject = [
      paint('bold', oneLine(requestLine(entry))),
      hasStatus && entry.status,
      count > 1 && `(${count} times)`,
    ]
      .filter((part) => part !== false)
      .join('  ');
    const shownFrames = new Set<string | undefined>();
    const ids = Object.entries(entry.traceIds ?? {}).map(([name, value]) => `${name}: ${value}`);
    return [
      ...entry.findings.flatMap((finding, index) => findingLines(finding, index === 0 ? subject : '', shownFrames)),
      ...field('Trace', ids.join(', ')),
      ...field(
        'Repair',
        entry.repair
          ? `${CONFIDENCE_WORDS[entry.repair.confidence]} ${editLines(entry, 3).join('; ')}`.trim()
          : undefined,
      ),
    ];
  }

  const problems = problemsOf(report);
  // Of a single healthy response, the notes are all there is to say.
  const single =
    report.entries.length === 1 && problems.length === 0 ? report.entries.map((entry) => ({ entry, count: 1 })) : [];
  const endpoints = failingEndpoints(report).map(({ method, route, failed, total, conclusions }) =>
    oneLine(`${method} ${route}: ${failed} of ${total} failed. ${conclusionText(conclusions)}`).trim(),
  );
  const blocks = [
    ...[...problems, ...single].map(({ entry, count }) => entryLines(entry, count)),
    endpoints.length > 0 ? [paint('bold', 'Endpoints'), ...endpoints] : [],
    [tally(report)],
  ];
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}
