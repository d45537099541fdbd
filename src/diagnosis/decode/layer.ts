import type { Confidence } from '../../json/edits.ts';
import type { Finding } from '../types.ts';

/** One encoding or wrapping that was taken off the body. */
export interface Layer {
  finding: Finding;
  /** The reason that the repair's edit gives. */
  reason: string;
  confidence: Confidence;
}
