import * as Plot from '@observablehq/plot';
import { sumOf } from '@simkrig/stats';
import { figures, type Html, section } from '../html.js';
import type { Course } from '../outcome.js';
import { ACCENT, INK, numberAxis, toSvg } from '../plots/canvas.js';

function coursePlot(label: string, { length, warmUp, series }: Course): string {
  const width = length / series.length;
  const steps = series.map((value, k) => ({ at: (k + 0.5) * width, value }));
  const kept = steps.filter(({ at }) => at > warmUp);
  const mean = sumOf(kept, ({ value }) => value) / kept.length;
  return toSvg({
    marginRight: 28,
    x: numberAxis('position in the run', { domain: [0, length] }),
    y: numberAxis(label, { grid: true, nice: true }),
    marks: [
      Plot.rectX([0], { x1: 0, x2: warmUp, fill: '#999', fillOpacity: 0.25 }),
      Plot.line(steps, { x: 'at', y: 'value', stroke: INK }),
      Plot.ruleY([mean], { x1: warmUp, x2: length, y: mean, stroke: ACCENT, strokeDasharray: '5 3' }),
    ],
  });
}

/** `courses` are by the label of each plot. */
export function warmUpSection(courses: readonly (readonly [string, Course])[], ofWhat: string): Html | false {
  return (
    courses.length > 0 &&
    section(
      'Warm-up',
      `The average of the runs ${ofWhat}, from their start to their end. The grey part was cut, and the dashed line is the mean of the rest.`,
      figures(courses.map(([label, course]) => coursePlot(label, course))),
    )
  );
}
