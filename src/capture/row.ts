import type { Outcome } from '../diagnosis/endpoints/outcome.ts';
import type { Exchange } from '../diagnosis/exchange.ts';
import type { Diagnosis } from '../diagnosis/types.ts';

/** One call in the list. A change makes a new object with the same id. */
export interface Row {
  type: 'row';
  id: number;
  /** When it started, or was opened. The list is in this order. */
  order: number;
  origin: 'live' | 'replay' | 'imported';
  exchange: Exchange;
  pageUrl?: string;
  /** The file that it came from. */
  source?: string;
  /** Absent until the first check is done. */
  diagnosis?: Diagnosis;
  outcome?: Outcome;
  parseError?: string;
  editCount?: number;
  /** The body and the repair were let go to stay in the memory budget. The findings stay. */
  isDropped?: boolean;
  /** Why the check did not finish. */
  checkFailure?: string;
}

export interface NavigationMark {
  type: 'navigation';
  id: number;
  order: number;
  url: string;
}

export type LogItem = Row | NavigationMark;

export const isProblem = ({ diagnosis }: Row): boolean =>
  diagnosis?.verdict === 'error' || diagnosis?.verdict === 'warning';
