import * as Plot from '@observablehq/plot';
import type { SobolIndex } from '@simkrig/models';
import { normalQuantile } from '@simkrig/stats';
import type { Estimate } from '../outcome.js';
import { ACCENT, INK, numberAxis, shorten, toSvg } from './canvas.js';
import { domainOf, fullRange, readableRange } from './range.js';

export interface ProgressPoint extends Estimate {
  readonly used: number;
}

/** An estimate and its interval against the runs spent. */
export function progressPlot(history: readonly ProgressPoint[], label: string): string {
  const range = readableRange(
    history.flatMap(({ interval }) => interval),
    history.at(-1)?.interval,
  );
  return toSvg({
    width: 460,
    marginLeft: 72,
    x: numberAxis('runs'),
    y: numberAxis(label, { grid: true, nice: true, ...domainOf(range) }),
    marks: [
      Plot.areaY(history, {
        x: 'used',
        y1: (each) => each.interval[0],
        y2: (each) => each.interval[1],
        fill: INK,
        fillOpacity: 0.15,
        clip: true,
      }),
      Plot.line(history, { x: 'used', y: 'mean', stroke: INK, clip: true }),
      Plot.dot(history.slice(-1), { x: 'used', y: 'mean', fill: ACCENT, r: 4 }),
    ],
  });
}

/** Bars of first-order and total Sobol indices. */
export function sensitivityPlot(indices: readonly SobolIndex[]): string {
  const sorted = indices.toSorted((a, b) => b.total - a.total);
  return toSvg({
    width: 480,
    height: 66 + 24 * indices.length,
    marginLeft: 120,
    x: {
      label: 'share of the variation',
      labelArrow: 'none',
      domain: [0, 1],
      tickFormat: '%',
      ticks: 5,
      grid: true,
    },
    y: { label: null, domain: sorted.map(({ name }) => name), tickFormat: (name) => shorten(name) },
    marks: [
      Plot.barX(sorted, { y: 'name', x: 'total', fill: INK, fillOpacity: 0.3 }),
      Plot.barX(sorted, { y: 'name', x: 'first', fill: INK }),
      Plot.ruleY(sorted, {
        y: 'name',
        x1: (own) => own.totalInterval?.[0],
        x2: (own) => own.totalInterval?.[1],
        stroke: ACCENT,
        strokeWidth: 2,
      }),
    ],
  });
}

export function correlationPlot(
  name: string,
  levels: readonly unknown[],
  correlations: readonly (readonly number[])[],
): string {
  const cells = correlations.flatMap((row, r) => row.map((value, c) => ({ r, c, value })));
  const axis = { type: 'band' as const, tickFormat: (index: number) => shorten(levels[index], 14) };
  return toSvg({
    height: 340,
    marginLeft: 105,
    marginBottom: 80,
    x: { ...axis, label: shorten(name, 40), tickRotate: levels.length > 3 ? -40 : 0 },
    y: { ...axis, label: null },
    color: { scheme: 'RdBu', type: 'linear', domain: [-1.6, 1.6] },
    marks: [
      Plot.cell(cells, { x: 'c', y: 'r', fill: 'value' }),
      levels.length <= 8 ? Plot.text(cells, { x: 'c', y: 'r', text: ({ value }) => value.toFixed(2) }) : null,
    ],
  });
}

/** Sample means against their predictions from the other points. */
export function agreementPlot(
  observed: ArrayLike<number>,
  predicted: ArrayLike<number>,
  type: 'linear' | 'log' = 'linear',
): string {
  const all = [...Array.from(observed), ...Array.from(predicted)];
  const ends = type === 'log' ? fullRange(all.filter((value) => value > 0)) : readableRange(all);
  const margin = 0.03 * (ends[1] - ends[0]);
  const domain = { type, ...domainOf(type === 'log' ? ends : [ends[0] - margin, ends[1] + margin]) };
  return toSvg({
    x: numberAxis('predicted from the other points', domain),
    y: numberAxis('sample mean', { grid: true, ...domain }),
    marks: [
      Plot.line(ends, { x: ends, y: ends, stroke: '#999' }),
      Plot.dot(Array.from(observed), {
        x: Array.from(predicted),
        y: Array.from(observed),
        fill: INK,
        fillOpacity: 0.55,
        r: 2.5,
        clip: true,
      }),
    ],
  });
}

/** The share of standardised errors inside each interval, against the share promised. */
export function calibrationPlot(standardized: ArrayLike<number>): string {
  const errors = Array.from(standardized, Math.abs);
  const promised = Array.from({ length: 50 }, (_, i) => i / 50).concat(0.99);
  const kept = promised.map(
    (level) => errors.filter((error) => error < normalQuantile(0.5 + level / 2)).length / errors.length,
  );
  const share = { domain: [0, 1], tickFormat: '%', ticks: 5, labelArrow: 'none' as const };
  return toSvg({
    x: { ...share, label: 'interval' },
    y: { ...share, label: 'points inside it', grid: true },
    marks: [
      Plot.line([0, 1], { x: [0, 1], y: [0, 1], stroke: '#999' }),
      Plot.line(promised, { x: promised, y: kept, stroke: INK }),
    ],
  });
}

export interface Series {
  readonly name: string;
  readonly points: readonly { readonly x: number; readonly y: number; readonly error?: number }[];
}

/** One box for each group, in the order given. */
export function boxPlot(groups: Readonly<Record<string, readonly number[]>>, label: string): string {
  const rows = Object.entries(groups).flatMap(([group, values]) => values.map((value) => ({ group, value })));
  const names = Object.keys(groups);
  return toSvg({
    height: 56 + 22 * names.length,
    marginTop: 10,
    marginLeft: 20 + 6.5 * Math.min(24, Math.max(...names.map((name) => name.length))),
    x: numberAxis(label, { grid: true, zero: true }),
    y: { label: null, domain: names, tickFormat: (name) => shorten(name, 24) },
    marks: [Plot.boxX(rows, { x: 'value', y: 'group', fill: '#b9d2ec', r: 1.5 })],
  });
}

/** Lines, each named at its end, with a band of two standard errors where those are given. */
export function linePlot(
  series: readonly Series[],
  labels: { readonly x: string; readonly y: string },
): string {
  const rows = series.flatMap(({ name, points }) => points.map((point) => ({ name, error: 0, ...point })));
  return toSvg({
    width: 560,
    marginRight: 70,
    x: numberAxis(labels.x),
    y: numberAxis(labels.y, { grid: true, zero: true }),
    marks: [
      Plot.areaY(rows, {
        z: 'name',
        x: 'x',
        y1: ({ y, error }) => y - 2 * error,
        y2: ({ y, error }) => y + 2 * error,
        fill: 'name',
        fillOpacity: 0.2,
      }),
      Plot.line(rows, { x: 'x', y: 'y', stroke: 'name' }),
      Plot.text(
        rows,
        Plot.selectLast({
          x: 'x',
          y: 'y',
          z: 'name',
          text: 'name',
          fill: 'name',
          textAnchor: 'start',
          dx: 5,
        }),
      ),
    ],
  });
}
