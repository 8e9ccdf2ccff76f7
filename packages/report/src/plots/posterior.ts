// The plots of a calibration.
import * as Plot from '@observablehq/plot';
import type { Level } from '@simkrig/models';
import { minOf, quantile } from '@simkrig/stats';
import type { ObservedValue } from '../outcome.js';
import { ACCENT, INK, numberAxis, shorten, toSvg } from './canvas.js';
import { domainOf } from './range.js';

/** One parameter's draws. `levels` is given if they are labels. */
export interface Parameter {
  readonly name: string;
  readonly prior: readonly Level[];
  readonly posterior: readonly Level[];
  readonly levels?: readonly string[];
}

const [PRIOR_BINS, POSTERIOR_BINS, MOST_BARS, MOST_DOTS] = [20, 24, 25, 800];
const GREY = '#999';

/** A positive parameter whose prior reaches much further up than down is shown on a log scale. */
function scaleOf({ prior }: Parameter): 'log' | 'linear' {
  const [low, middle, high] = [0.05, 0.5, 0.95].map((level) => quantile(prior.map(Number), level));
  return minOf(prior, Number) > 0 && high - middle > 1.8 * (middle - low) ? 'log' : 'linear';
}

/** The bins of the middle 99.8%, each with its share of the highest. */
function binsOf(
  values: readonly number[],
  count: number,
  isLog: boolean,
): { from: number; to: number; height: number }[] {
  const scaled = isLog ? values.map(Math.log) : values;
  const [low, high] = [0.001, 0.999].map((level) => quantile(scaled, level));
  const counts = new Array<number>(count).fill(0);
  for (const value of scaled)
    if (value >= low && value <= high)
      counts[Math.min(count - 1, Math.floor((count * (value - low)) / (high - low)) || 0)]++;
  const edge = (k: number): number => (isLog ? Math.exp : Number)(low + ((high - low) * k) / count);
  return counts.map((own, k) => ({ from: edge(k), to: edge(k + 1), height: own / Math.max(...counts) }));
}

function barsOf({ name, prior, posterior }: Parameter, levels: readonly string[]): string {
  const sharesIn = (draws: readonly Level[]): number[] =>
    levels.map((level) => draws.filter((own) => String(own) === level).length / draws.length);
  return toSvg({
    height: 220,
    marginBottom: levels.some(({ length }) => length * levels.length > 40) ? 76 : 38,
    x: {
      type: 'band',
      domain: levels,
      label: shorten(name, 48),
      tickFormat: (level) => shorten(level, 12),
      tickRotate: levels.some(({ length }) => length * levels.length > 40) ? -40 : 0,
    },
    y: { label: 'chance', labelArrow: 'none', tickFormat: '%', ticks: 4, grid: true },
    marks: [
      Plot.barY(levels, { x: levels, y: sharesIn(prior), fill: GREY, fillOpacity: 0.35 }),
      Plot.barY(levels, {
        x: levels,
        y: sharesIn(posterior),
        fill: INK,
        fillOpacity: 0.75,
        insetLeft: 50 / levels.length,
        insetRight: 50 / levels.length,
      }),
    ],
  });
}

/** The prior in grey and the posterior in blue, each scaled to its own peak. */
export function marginalPlot(parameter: Parameter): string {
  const { name, prior, posterior, levels } = parameter;
  const values = [...new Set([...prior, ...posterior])];
  if (levels || values.length <= MOST_BARS)
    return barsOf(
      parameter,
      levels ??
        values
          .map(Number)
          .sort((a, b) => a - b)
          .map(String),
    );
  const type = scaleOf(parameter);
  const [before, after] = [
    binsOf(prior.map(Number), PRIOR_BINS, type === 'log'),
    binsOf(posterior.map(Number), POSTERIOR_BINS, type === 'log'),
  ];
  const area = (bins: typeof before, style: Plot.AreaYOptions): Plot.Markish =>
    Plot.areaY(
      bins.flatMap(({ from, to, height }) => [
        [from, height],
        [to, height],
      ]),
      { x: '0', y1: 0, y2: '1', ...style },
    );
  return toSvg({
    height: 220,
    marginLeft: 20,
    x: numberAxis(name, { type }),
    y: { axis: null },
    marks: [
      area(before, { fill: GREY, fillOpacity: 0.35 }),
      area(after, { fill: INK, fillOpacity: 0.7, stroke: INK }),
    ],
  });
}

export function pairPlot(across: Parameter, up: Parameter): string {
  const axis = (own: Parameter): Plot.ScaleOptions => numberAxis(own.name, { type: scaleOf(own), inset: 6 });
  const [x, y] = [across, up].map(({ posterior }) => posterior.slice(0, MOST_DOTS).map(Number));
  return toSvg({
    x: axis(across),
    y: axis(up),
    marks: [Plot.dot(x, { x, y, r: 1.6, fill: INK, fillOpacity: 0.35 })],
  });
}

/** One observation in orange, over the last runs in blue. A ring marks a value that no parameters explain. */
export function observationPlot(values: readonly ObservedValue[]): string {
  const [{ name, position, time, of }] = values;
  const ring = { r: 8, stroke: ACCENT, strokeWidth: 1.5 };
  const misfits = values.filter(({ fits }) => !fits);
  const [low, high] = [0, 1].map(
    (end) =>
      ({ interval }: ObservedValue) =>
        interval[end],
  );
  if (position === undefined)
    return toSvg({
      height: 110,
      marginLeft: 24,
      x: numberAxis(of ? `${name}: mean distance of real runs from their mean` : name, {
        inset: 16,
        grid: true,
      }),
      marks: [
        Plot.ruleY(values, { x1: low, x2: high, stroke: INK, strokeOpacity: 0.25, strokeWidth: 22 }),
        Plot.dot(values, { x: 'mean', fill: INK }),
        Plot.dot(values, { x: 'observed', fill: ACCENT, r: 5 }),
        Plot.dot(misfits, { x: 'observed', ...ring }),
      ],
    });
  // A date without a zone is shown as it was written.
  const when = ({ time: own, position: step }: ObservedValue): number | Date =>
    typeof own === 'string' ? new Date(own.replace(/[T ](\d\d:[\d:.]+)$/, 'T$1Z')) : (own ?? step ?? 0);
  const positions = values.map((own) => Number(when(own)));
  return toSvg({
    width: 560,
    x:
      typeof time === 'string'
        ? { type: 'utc', inset: 8, ticks: 6 }
        : numberAxis(time === undefined ? 'position in the series' : 'time', {
            inset: 8,
            ...domainOf([positions[0], positions[positions.length - 1]]),
            ticks: Math.min(6, positions.length - 1),
          }),
    y: numberAxis(name, { grid: true, inset: 8 }),
    marks: [
      Plot.areaY(values, { x: when, y1: low, y2: high, fill: INK, fillOpacity: 0.2 }),
      Plot.line(values, { x: when, y: 'mean', stroke: INK }),
      Plot.dot(values, { x: when, y: 'observed', fill: ACCENT, r: values.length > 100 ? 1.5 : 3 }),
      Plot.dot(misfits, { x: when, y: 'observed', ...ring }),
    ],
  });
}
