// Cheap runs and warm-ups, in words.
import { formatPercent, formatValue } from './format.js';
import type { Course, StudyOutcome } from './outcome.js';

/** Banks et al. (2010) advise a run of ten times its warm-up. */
const WARM_UPS_IN_RUN = 10;

export function describeFidelity({ fidelity }: Pick<StudyOutcome, 'fidelity'>): string[] {
  if (!fidelity) return [];
  const { name, levels, helped, errorShare } = fidelity;
  const [highest, ...cheaper] = levels;
  const each = levels.flatMap(({ value, runs, spent }) =>
    runs > 0 ? `${runs} ${runs === 1 ? 'run' : 'runs'} at ${value} took ${formatValue(spent, 3)}` : [],
  );
  const verdict = helped
    ? `The cheap runs helped: they cut the model's error by ${formatPercent(1 - errorShare)}.`
    : 'The cheap runs told little about the true ones.';
  return [
    `Every figure is for ${name} = ${highest.value}. Of the budget, ${each.join(', ')}.`,
    ...(cheaper.some(({ runs }) => runs > 0) ? [verdict] : []),
  ];
}

/** `subject` is the output, and what it is of. */
export function describeCourse(subject: string, { length, warmUp, settled, series }: Course): string {
  if (!settled)
    return `${subject} had not settled after ${length} values, so its figures are of their second half.`;
  const isFirstBlock = warmUp <= Math.ceil(length / series.length);
  const enough = WARM_UPS_IN_RUN * warmUp;
  const advice =
    enough <= length ? 'The runs are long enough.' : `Runs of ${enough} would waste less on warming up.`;
  return `${subject} settles ${isFirstBlock ? 'within' : 'after about'} ${warmUp} of its ${length} values. That warm-up was cut, so its figures are of the long run. ${advice}`;
}
