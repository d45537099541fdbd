import { analyze, type Document, isValid } from '../../json/analyze.ts';
import { type Confidence, type Splice, weakest } from '../../json/edits.ts';
import type { Locator, Span } from '../../json/position.ts';
import { type Mending, mend } from '../../json/repair.ts';
import { finding } from '../catalog.ts';
import type { Finding } from '../types.ts';
import { grouped, plural, quoted } from '../words.ts';
import { syntaxFindings } from './syntax.ts';

/** A record's data, and the span that it takes in the body. */
interface StreamRecord extends Span {
  data: string;
}

const RECORDS_REPORTED = 20;

export const looksLikeEvents = (text: string): boolean =>
  /^(?:(?:event|id|retry|):.{0,200}\r?\n\s{0,4}){0,10}data: ?[[{]/.test(text.slice(0, 2000).trimStart());

function lines(text: string): StreamRecord[] {
  return [...text.matchAll(/[^\s\x1e][^\n\r]*/g)].map(({ 0: data, index: start }) => ({
    start,
    end: start + data.length,
    data,
  }));
}

/** An event's data lines make one record. Parsers for SSE give no offsets, which the findings need. */
function events(text: string): StreamRecord[] {
  const records: StreamRecord[] = [];
  let current: StreamRecord | undefined;
  for (const { 1: line = '', index } of text.matchAll(/([^\n\r]*)(?:\r\n|[\n\r]|$)/g)) {
    if (line === '') current = undefined;
    const field = /^data: ?/.exec(line)?.[0];
    if (!field) continue;
    const data = line.slice(field.length);
    if (current) Object.assign(current, { end: index + line.length, data: `${current.data}\n${data}` });
    else {
      current = { start: index + field.length, end: index + line.length, data };
      records.push(current);
    }
  }
  // Events may carry any text, such as [DONE]. Only those that start as JSON does are held to it.
  return records.filter(({ data }) => /^\s*(?:\{|\[\s*[\d"{[\]])/.test(data));
}

export interface StreamVerdict {
  findings: Finding[];
  /** Makes an array of the records. */
  mending: Mending | undefined;
  isCut: boolean;
}

export function judgeStream(text: string, format: 'sse' | 'ndjson', locate: Locator): StreamVerdict {
  const records = format === 'sse' ? events(text) : lines(text);
  const findings: Finding[] = [];
  const splices: Splice[] = [];
  let confidence: Confidence | undefined = 'exact';
  let [whole, faulty, from, isCut] = [0, 0, 0, false];

  for (const [index, record] of records.entries()) {
    const analysis = analyze(record.data);
    const document = analysis.type === 'document' ? analysis : undefined;
    const isSound = isValid(analysis);
    if (isSound) whole++;
    if (document?.values.cut && index === records.length - 1) {
      isCut = true;
      findings.push(lastRecordFinding(whole, locate({ start: record.end, end: record.end })));
      confidence &&= weakest(confidence, 'partial');
      break;
    }
    if (!isSound && faulty++ < RECORDS_REPORTED) findings.push(...recordFindings(record, index, document, locate));
    const mending = isSound ? undefined : document && mend(record.data, document);
    const isOneLine = record.data.length === record.end - record.start;
    if (!isSound) confidence = mending && isOneLine && confidence ? weakest(confidence, mending.confidence) : undefined;
    splices.push({
      start: from,
      end: record.start,
      replacement: index === 0 ? '[' : ',\n',
      reason: 'Joined the records into an array',
    });
    if (!isOneLine) splices.push({ ...record, replacement: record.data, reason: 'Joined an event’s data lines' });
    for (const splice of mending?.splices ?? [])
      splices.push({ ...splice, start: record.start + splice.start, end: record.start + splice.end });
    from = record.end;
  }

  // Events of plain text, such as a model's tokens, may start with a brace by chance.
  const isTextStream =
    format === 'sse' &&
    whole === 0 &&
    !records.every(({ data }) => /^\s*\{\s*["']\w+["']\s*:/.test(data) && data.length > 12);
  if (isTextStream) return { findings: [], mending: undefined, isCut: false };
  const reason = isCut
    ? `Dropped the unfinished last record, after ${plural(whole, 'whole record')}`
    : 'Closed the array of records';
  splices.push({ start: from, end: text.length, replacement: ']', reason });
  return { findings, mending: confidence && from > 0 ? { splices, confidence } : undefined, isCut };
}

const lastRecordFinding = (whole: number, range: Finding['range']): Finding =>
  finding(
    'truncated/last-record',
    'error',
    `The stream is cut off inside its last record, after ${plural(whole, 'whole record')}.`,
    {
      cause: 'Likely the server or a proxy ended the stream early.',
      fix: 'Check the server’s log and the proxy’s time-out. In the client, parse a record only once its line has ended.',
      range,
    },
  );

function recordFindings(
  record: StreamRecord,
  index: number,
  document: Document | undefined,
  locate: Locator,
): Finding[] {
  const inBody: Locator = ({ start, end }) => locate({ start: record.start + start, end: record.start + end });
  const name = `Record ${grouped(index + 1)} of the stream`;
  const mistakes = document ? syntaxFindings(record.data, document.values.ledger, inBody) : [];
  if (mistakes.length > 0) return mistakes.map((each) => ({ ...each, message: `${name}: ${each.message}` }));
  return [
    finding('syntax/unexpected-text', 'error', `${name} is not one JSON value: ${quoted(record.data, 80)}`, {
      label: `Bad record at line ${locate(record).start.line}`,
      cause: 'Likely other output went into the stream, or a record has a line break inside it or none after it.',
      fix: 'Write each record as compact JSON on one line, and send logs elsewhere.',
      range: locate(record),
    }),
  ];
}

export const eventsAsJsonFinding = (range: Finding['range']): Finding =>
  finding(
    'multiple-values/event-stream',
    'error',
    'The body is a stream of server-sent events (SSE, "data:" lines), not one JSON value.',
    {
      cause: 'Likely the call asked for a streamed answer, and the response is labelled or read as JSON.',
      fix: 'Read it event by event under text/event-stream, or turn streaming off in the request.',
      range,
      evidence: ['content-type'],
    },
  );
