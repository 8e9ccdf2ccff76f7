import * as Plot from '@observablehq/plot';
import type { Estimate } from '../outcome.js';
import { INK, numberAxis, plotElement, serialize } from './canvas.js';

export interface Axis {
  readonly label: string;
  /** One for each point of the front. */
  readonly estimates: readonly Estimate[];
}

/** Two objectives with their intervals. Each dot has its position on the front as `data-point`. */
export function frontPlot(across: Axis, up: Axis, width: number, tips: readonly string[]): string {
  const points = across.estimates.map((x, i) => ({ x, y: up.estimates[i] }));
  const faint = { stroke: INK, strokeOpacity: 0.45 };
  const svg = plotElement({
    width,
    height: 0.75 * width,
    x: numberAxis(across.label, { grid: true, nice: true }),
    y: numberAxis(up.label, { grid: true, nice: true }),
    marks: [
      Plot.ruleY(points, {
        y: ({ y }) => y.mean,
        x1: ({ x }) => x.interval[0],
        x2: ({ x }) => x.interval[1],
        ...faint,
      }),
      Plot.ruleX(points, {
        x: ({ x }) => x.mean,
        y1: ({ y }) => y.interval[0],
        y2: ({ y }) => y.interval[1],
        ...faint,
      }),
      Plot.dot(points, {
        x: ({ x }) => x.mean,
        y: ({ y }) => y.mean,
        fill: INK,
        stroke: '#fff',
        strokeWidth: 0.5,
        r: 3.5,
        title: tips as string[],
      }),
    ],
  });
  svg.setAttribute('data-front', '');
  for (const [i, dot] of [...svg.querySelectorAll('circle')].entries())
    dot.setAttribute('data-point', String(i));
  return serialize(svg);
}
