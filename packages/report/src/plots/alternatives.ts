// Plots with a row, or a line, for each alternative.
import * as Plot from '@observablehq/plot';
import { maxOf } from '@simkrig/stats';
import type { ComparedOutput } from '../outcome.js';
import { ACCENT, INK, numberAxis, shorten, toSvg } from './canvas.js';

export interface Row extends ComparedOutput {
  readonly name: string;
}

const LONGEST_NAME = 24;
const GREY = '#767676';
/** Okabe & Ito's colours, which are told apart with any colour vision. The baseline has the first. */
export const LINE_COLOURS: readonly string[] = [
  '#555555',
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
];

export function byRow(rows: readonly Pick<Row, 'name'>[], label: string): Plot.PlotOptions {
  return {
    height: 60 + 24 * rows.length,
    marginTop: 10,
    marginLeft:
      20 +
      7 *
        Math.min(
          LONGEST_NAME,
          maxOf(rows, ({ name }) => name.length),
        ),
    x: numberAxis(label, { grid: true, nice: true, inset: 8, ticks: 4 }),
    y: {
      type: 'band',
      label: null,
      domain: rows.map(({ name }) => name),
      tickFormat: (name) => shorten(name, LONGEST_NAME),
    },
  };
}

/** Each difference with its interval. A clear one is filled and blue, a probable one hollow, and any other grey. */
export function differencePlot(all: readonly Row[], output: string, baseline: string): string {
  const rows = all.flatMap(({ name, difference }) => (difference ? { name, ...difference } : []));
  const colour = ({ verdict }: { verdict: string }): string => (/higher|lower/.test(verdict) ? INK : GREY);
  const fill = ({ verdict }: { verdict: string }): string => (/^(higher|lower)/.test(verdict) ? INK : '#fff');
  return toSvg({
    ...byRow(rows, `${output}, less that of ${baseline}`),
    color: { type: 'identity' },
    marks: [
      Plot.ruleX([0]),
      Plot.ruleY(rows, {
        y: 'name',
        x1: (own) => own.interval[0],
        x2: (own) => own.interval[1],
        stroke: colour,
        strokeWidth: 2,
      }),
      Plot.dot(rows, { y: 'name', x: 'mean', stroke: colour, fill, r: 4 }),
    ],
  });
}

/** The middle half and the middle 90% of single runs, with their median and their mean. */
export function spreadPlot(all: readonly Row[], output: string): string {
  const rows = all.filter(({ spread }) => spread);
  const at =
    (k: number) =>
    (own: Row): number | undefined =>
      own.spread?.[k];
  return toSvg({
    ...byRow(rows, `${output} in single runs`),
    marks: [
      Plot.ruleY(rows, { y: 'name', x1: at(0), x2: at(4), stroke: INK }),
      Plot.barX(rows, { y: 'name', x1: at(1), x2: at(3), fill: '#b9d2ec', inset: 2 }),
      Plot.tickX(rows, { y: 'name', x: at(2), stroke: INK, strokeWidth: 2, inset: 2 }),
      Plot.dot(rows, { y: 'name', x: 'mean', fill: ACCENT, r: 3 }),
    ],
  });
}

/** The mean at each step with its band, for as many alternatives as there are colours. */
export function seriesPlot(lines: readonly (readonly (ComparedOutput | null)[])[], output: string): string {
  const marks = lines.flatMap((steps, k) => {
    const points = steps.map((own, step) => ({
      step,
      mean: own?.mean,
      low: own?.interval[0],
      high: own?.interval[1],
    }));
    return [
      Plot.areaY(points, { x: 'step', y1: 'low', y2: 'high', fill: LINE_COLOURS[k], fillOpacity: 0.18 }),
      Plot.line(points, { x: 'step', y: 'mean', stroke: LINE_COLOURS[k], marker: steps.length <= 30 }),
    ];
  });
  return toSvg({
    width: 520,
    x: numberAxis('step, from 0', {
      tickFormat: (step: number) => (Number.isInteger(step) ? String(step) : ''),
    }),
    y: numberAxis(output, { grid: true, nice: true }),
    marks,
  });
}
