import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { isProblem, type LogItem, type Row } from '../../capture/row.ts';
import { firstRequest } from '../../diagnosis/exchange.ts';
import { flagOf, nameOf } from '../format.ts';
import { couldHaveCaused, recogniseConsoleError } from './console-errors.ts';

const SEVERITY_ORDER = ['error', 'warning', 'unknown', 'ok'];

const SORT_KEYS = {
  Severity: (row: Row) => SEVERITY_ORDER.indexOf(row.diagnosis?.verdict ?? 'unknown'),
  Method: (row: Row) => firstRequest(row.exchange).method,
  Name: nameOf,
  Status: (row: Row) => row.exchange.response.status,
  Size: (row: Row) => row.outcome?.bytes ?? -1,
  Time: (row: Row) => row.exchange.durationMs ?? -1,
  Finding: (row: Row) => flagOf(row) || '\uffff',
};

export type Column = keyof typeof SORT_KEYS;

export const isRow = (item: LogItem): item is Row => item.type === 'row';

const searchTexts = new WeakMap<Row, string>();

function searchText(row: Row): string {
  let text = searchTexts.get(row);
  if (text === undefined) {
    const { exchange, diagnosis, source = '' } = row;
    const { method, url } = firstRequest(exchange);
    text = `${method} ${url} ${exchange.redirects ? exchange.request.url : ''} ${source} ${exchange.response.status}`;
    for (const { code, label, message, severity } of diagnosis?.findings ?? [])
      text += ` ${severity} ${code} ${label} ${message}`;
    text = text.toLowerCase();
    searchTexts.set(row, text);
  }
  return text;
}

/** Every word must match. One that starts with a minus must not, as in the Network panel. */
function wordFilter(filter: string): (row: Row) => boolean {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  return (row) => {
    // Made even when there are no words, so that the first keystroke finds every row's text ready.
    const text = searchText(row);
    return words.every((word) =>
      word.length > 1 && word.startsWith('-') ? !text.includes(word.slice(1)) : text.includes(word),
    );
  };
}

export function createList(items: ReadonlySignal<LogItem[]>, problemsOnly: ReadonlySignal<boolean>) {
  const filter = signal('');
  const sort = signal<{ column: Column; direction: 1 | -1 } | undefined>(undefined);
  const consoleError = computed(() => recogniseConsoleError(filter.value));

  const visible = computed((): LogItem[] => {
    const error = consoleError.value;
    const matches = error ? (row: Row) => couldHaveCaused(error, row) : wordFilter(filter.value);
    const onlyProblems = problemsOnly.value;
    const showsMarks = !filter.value && !sort.value;
    const kept = items.value.filter((item) =>
      isRow(item) ? (!onlyProblems || isProblem(item)) && matches(item) : showsMarks,
    );
    if (!sort.value) return kept;
    const { column, direction } = sort.value;
    const keyed = kept.filter(isRow).map((row) => ({ row, key: SORT_KEYS[column](row) }));
    return keyed.sort((a, b) => (a.key < b.key ? -direction : a.key > b.key ? direction : 0)).map(({ row }) => row);
  });

  /** Ascending, then descending, then back to the order of the calls. */
  function sortBy(column: Column): void {
    const { column: current, direction } = sort.value ?? {};
    sort.value =
      current !== column ? { column, direction: 1 } : direction === 1 ? { column, direction: -1 } : undefined;
  }

  return { filter, sort, sortBy, consoleError, visible };
}
