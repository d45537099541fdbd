import type { Outcome } from '../../diagnosis/endpoints/outcome.ts';

const SHOWN = 30;

/** A route's latest outcomes, oldest first. Failures are taller, so that colour is not all that tells them. */
export function Strip({ outcomes }: { outcomes: Outcome[] }) {
  const latest = outcomes.slice(-SHOWN);
  const label = `Latest outcomes: ${latest.map(({ verdict }) => verdict).join(', ')}`;
  return (
    <span class="strip" role="img" aria-label={label}>
      {latest.map(({ verdict, code }, index) => (
        <i key={index} class={verdict} title={code ?? verdict} />
      ))}
    </span>
  );
}
