import type { Evidence } from '../evidence.ts';
import { APP_SHELLS, FRAMEWORKS } from './frameworks.ts';
import { GATEKEEPERS } from './gatekeepers.ts';
import { GATEWAYS } from './gateways.ts';
import { matches, type Signature } from './signature.ts';

/** In order: the first that matches wins. */
export const SIGNATURES: Signature[] = [...GATEKEEPERS, ...GATEWAYS, ...FRAMEWORKS, ...APP_SHELLS];

const EXAMINED = 200_000;

export function findSignature(evidence: Evidence, body: string): Signature | undefined {
  const head = body.slice(0, EXAMINED);
  return SIGNATURES.find((signature) => matches(signature, evidence, head));
}
