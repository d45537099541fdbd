import { decodedSize } from '../../diagnosis/evidence.ts';
import { type Exchange, firstRequest } from '../../diagnosis/exchange.ts';
import type { TapRecord } from './records.ts';

interface Waiting {
  rowId: number;
  startedAt: number;
  endedAt: number;
  status: number;
  size: number | undefined;
}

interface Group {
  rows: Waiting[];
  records: TapRecord[];
  touchedAt: number;
}

/** A request starts in the network a moment after the page asks, or later if a preflight or a worker comes first. */
const START_WINDOW_MS = { before: 250, after: 5000 };
/** How long a doubtful pair waits for a better partner. */
const DOUBT_MS = 700;
const FORGET_MS = 30_000;
const NEIGHBOURS = 50;
const PAIRS_REMEMBERED = 5000;

/** Pairs the tap's records with rows. They share no id, so it goes by request, status, size and time. */
export function createMatcher() {
  const groups = new Map<string, Group>();
  const paired = new Map<string, number>();

  function groupFor(method: string, url: string, now: number): Group {
    const key = `${method} ${url.split('#', 1)[0]}`;
    const group = groups.get(key) ?? { rows: [], records: [], touchedAt: now };
    groups.set(key, group);
    group.touchedAt = now;
    return group;
  }

  function fits(row: Waiting, record: TapRecord, mustBeSure: boolean): boolean {
    const delay = row.startedAt - record.startedAt;
    if (delay < -START_WINDOW_MS.before || delay > START_WINDOW_MS.after) return false;
    // The page sees 200 where the network saw 304, and 0 where CORS hid the answer.
    if (row.status !== record.status && row.status !== 304 && record.status !== 0) return false;
    return (
      !mustBeSure ||
      record.ending === 'left' ||
      record.size === undefined ||
      row.size === undefined ||
      record.size === row.size
    );
  }

  function pairUp(group: Group, mustBeSure: boolean): [number, TapRecord][] {
    const pairs: [number, TapRecord][] = [];
    // Calls to one URL leave in the order in which the page made them.
    group.rows.sort((a, b) => a.startedAt - b.startedAt);
    group.records.sort((a, b) => a.startedAt - b.startedAt);
    group.rows = group.rows.filter((row) => {
      const cost = (record: TapRecord) =>
        Math.abs(row.startedAt - record.startedAt) +
        (record.ending === 'left' ? 0 : Math.abs(row.endedAt - record.endedAt));
      const first = group.records.findIndex((record) => fits(row, record, mustBeSure));
      if (first < 0) return true;
      const candidates = group.records
        .slice(first, first + NEIGHBOURS)
        .filter((record) => fits(row, record, mustBeSure));
      const best = candidates.reduce((a, b) => (cost(b) < cost(a) ? b : a));
      group.records.splice(group.records.indexOf(best), 1);
      pairs.push([row.rowId, best]);
      return false;
    });
    return pairs;
  }

  return {
    addRow(rowId: number, exchange: Exchange, now: number): void {
      const { method, url } = firstRequest(exchange);
      const startedAt = Date.parse(exchange.startedAt ?? '');
      const size = decodedSize(exchange);
      groupFor(method, url, now).rows.push({
        rowId,
        startedAt,
        endedAt: startedAt + (exchange.durationMs ?? 0),
        status: exchange.response.status,
        size,
      });
    },

    /** Takes in new records, and returns each pair that is new or has news. */
    match(records: TapRecord[], now: number): [rowId: number, record: TapRecord][] {
      const pairs: [number, TapRecord][] = [];
      for (const record of records) {
        const rowId = paired.get(record.id);
        if (rowId !== undefined) pairs.push([rowId, record]);
        else {
          const waiting = groupFor(record.method, record.url, now).records;
          const earlier = waiting.findLastIndex(({ id }) => id === record.id);
          waiting[earlier < 0 ? waiting.length : earlier] = record;
        }
      }
      for (const [key, group] of groups) {
        const idle = now - group.touchedAt;
        const fresh = [...pairUp(group, true), ...(idle > DOUBT_MS ? pairUp(group, false) : [])];
        for (const [rowId, record] of fresh) paired.set(record.id, rowId);
        pairs.push(...fresh);
        // A route that is polled is never idle, so what found no partner is dropped by its own age.
        group.rows = group.rows.filter(({ endedAt }) => now - endedAt < FORGET_MS);
        group.records = group.records.slice(-PAIRS_REMEMBERED);
        if (idle > FORGET_MS || group.rows.length + group.records.length === 0) groups.delete(key);
      }
      for (const id of paired.keys()) {
        if (paired.size <= PAIRS_REMEMBERED) break;
        paired.delete(id);
      }
      return pairs;
    },
  };
}
