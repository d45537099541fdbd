export type Path = readonly (string | number)[];

const STEPS_SHOWN = 12;

/** A path as JavaScript would write it: `items[412].name`. The root is the empty string. */
export function formatPath(path: Path): string {
  return path
    .map((step, index) => {
      if (typeof step === 'number') return `[${step}]`;
      if (!/^[A-Za-z_$][\w$]*$/.test(step)) return `[${JSON.stringify(step)}]`;
      return index === 0 ? step : `.${step}`;
    })
    .join('');
}

/** A path that fits in a sentence, however deep it is and however long its keys are. */
export function shortPath(path: Path): string {
  const clip = (steps: Path) =>
    formatPath(steps.map((step) => (typeof step === 'string' && step.length > 40 ? `${step.slice(0, 40)}…` : step)));
  if (path.length <= STEPS_SHOWN) return clip(path);
  return `${clip(path.slice(0, STEPS_SHOWN / 2))}…${clip(path.slice(-STEPS_SHOWN / 2))}`;
}
