import { jsonrepair } from 'jsonrepair';
import { analyze, type Document, isValid } from './analyze.ts';
import { applySplices, type Confidence, type Splice, spliceBetween } from './edits.ts';

export interface Mending {
  splices: Splice[];
  confidence: Confidence;
}

/** jsonrepair is quadratic on some inputs. */
const LAST_RESORT_LIMIT = 32_768;

/** The splices that turn a text into valid JSON, if there are honest ones. */
export function mend(text: string, document: Document): Mending | undefined {
  const { values } = document;
  const { ledger, cut } = values;
  if (cut && !cut.splice) return undefined;
  if (!ledger.unmended && !values.isAbandoned) {
    const splices = withSurroundings(document, cut?.splice ? [...ledger.splices, cut.splice] : ledger.splices);
    // Cuts and commas cannot go wrong. Other mistakes can meet in ways that nobody foresaw, so the result is checked.
    const isSure = ledger.total === (ledger.counts['trailing-comma'] ?? 0);
    if (isSure || (areInOrder(splices) && isValid(analyze(applySplices(text, splices))))) {
      return { splices, confidence: ledger.guessed || document.hasRival ? 'guess' : cut ? 'partial' : 'exact' };
    }
  }
  return lastResort(text, document);
}

const areInOrder = (splices: Splice[]) =>
  splices.every((splice, index) => index === 0 || (splices[index - 1] as Splice).end <= splice.start);

function withSurroundings({ values, before, after }: Document, inner: Splice[]): Splice[] {
  const head: Splice[] = [];
  const tail: Splice[] = [];
  const { start, end } = values;
  if (before) head.push({ start: 0, end: start, replacement: '', reason: 'Removed the text before the JSON' });
  if (values.count > 1) {
    head.push({ start, end: start, replacement: '[', reason: `Opened an array for the ${values.count} values` });
    tail.push({ start: end, end, replacement: ']', reason: 'Closed the array of values' });
  }
  // Comments after the value have splices of their own.
  if (after)
    tail.push({
      start: Math.max(end, inner.at(-1)?.end ?? 0),
      end: after.end,
      replacement: '',
      reason: 'Removed the text after the JSON',
    });
  return head.length + tail.length === 0 ? inner : head.concat(inner, tail);
}

function lastResort(text: string, { values, before, after }: Document): Mending | undefined {
  // jsonrepair finishes a cut value with data of its own.
  if (text.length > LAST_RESORT_LIMIT || values.cut || values.count > 1) return undefined;
  const source = text.slice(before ? values.start : 0, after ? values.end : text.length);
  try {
    const repaired = jsonrepair(source);
    if (!isValid(analyze(repaired)) || lettersOf(repaired) !== lettersOf(source)) return undefined;
    return {
      splices: [spliceBetween(text, repaired, 'Rewritten by jsonrepair, as a last resort')],
      confidence: 'guess',
    };
  } catch {
    return undefined;
  }
}

/** A last-resort repair may change punctuation, and nothing else. */
const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]+/gu, '');
