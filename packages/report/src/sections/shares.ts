import * as Plot from '@observablehq/plot';
import type { InputShare, Shares } from '@simkrig/models';
import { maxOf, minOf } from '@simkrig/stats';
import { type Content, figures, forTheAnalyst, html, section, table } from '../html.js';
import type { StudyOutcome } from '../outcome.js';
import { ACCENT, INK, numberAxis, shorten, toSvg } from '../plots/canvas.js';
import { NEXT_STEP, sharesTable, spaceLines } from '../shares-text.js';

const [FEWEST_RANKED, MOST_RANKED, MOST_CURVES] = [10, 25, 12];
const SHADES = { matters: INK, unsure: '#8fb0d4', negligible: '#bbb' };

function rankingPlot(inputs: readonly InputShare[], threshold: number): string {
  return toSvg({
    width: 520,
    height: 66 + 20 * inputs.length,
    marginLeft: 150,
    x: {
      label: 'share of the variation',
      labelArrow: 'none',
      tickFormat: '%',
      ticks: 5,
      grid: true,
      nice: true,
    },
    y: { label: null, domain: inputs.map(({ name }) => name), tickFormat: (name) => shorten(name, 22) },
    marks: [
      Plot.barX(inputs, { y: 'name', x: 'total', fill: (own: InputShare) => SHADES[own.verdict] }),
      Plot.ruleY(inputs, {
        y: 'name',
        x1: (own) => own.interval[0],
        x2: (own) => own.interval[1],
        stroke: ACCENT,
        strokeWidth: 2,
      }),
      Plot.ruleX([threshold], { strokeDasharray: '3 3' }),
    ],
  });
}

function curvePlot({ name, curve = [] }: InputShare, output: string, domain: readonly number[]): string {
  const rows = curve.map(({ value, mean, interval: [low, high] }) => ({ value, mean, low, high }));
  const y = numberAxis(`${output}, from its mean`, { grid: true, domain, nice: true });
  if (rows.every(({ value }) => typeof value === 'number'))
    return toSvg({
      x: numberAxis(name),
      y,
      marks: [
        Plot.areaY(rows, { x: 'value', y1: 'low', y2: 'high', fill: INK, fillOpacity: 0.15 }),
        Plot.line(rows, { x: 'value', y: 'mean', stroke: INK }),
      ],
    });
  const x = ({ value }: (typeof rows)[number]): string => String(value);
  return toSvg({
    x: {
      type: 'point',
      label: shorten(name, 48),
      domain: rows.map(x),
      tickFormat: (own) => shorten(own, 10),
    },
    y,
    marks: [
      Plot.ruleX(rows, { x, y1: 'low', y2: 'high', stroke: INK }),
      Plot.dot(rows, { x, y: 'mean', fill: INK }),
    ],
  });
}

/** The ranking of one output's inputs, and the curve of each that matters. */
export function shareSections(output: string, shares: Shares, threshold: number): Content {
  const ranked = shares.inputs.toSorted((a, b) => b.total - a.total);
  const curved = ranked.filter(({ curve }) => curve).slice(0, MOST_CURVES);
  const ends = curved.flatMap(({ curve = [] }) => curve.flatMap(({ interval }) => interval));
  const [header, ...rows] = sharesTable({ ...shares, inputs: ranked });
  const open = ranked.findLastIndex(({ verdict }) => verdict !== 'negligible') + 1;
  const shown = ranked.slice(0, Math.min(MOST_RANKED, Math.max(FEWEST_RANKED, open + 2)));
  const some =
    ranked.length > shown.length ? ` The plot has the first ${shown.length} of ${ranked.length}.` : '';
  return [
    section(
      `Which inputs matter for ${output}`,
      `Each bar is an input's share of the variation in the expected ${output}, with all its interactions, as every input moves over its range. The orange line is its 95% interval, and the dashed one the threshold.${some}`,
      [figures([rankingPlot(shown, threshold)]), rows.length > 0 && table(header, rows)],
    ),
    curved.length > 0 &&
      section(
        `How they move ${output}`,
        'Each curve is an average over the other inputs, with its 95% band. An input that acts only together with others has a flat one.',
        figures(curved.map((own) => curvePlot(own, output, [minOf(ends), maxOf(ends)]))),
      ),
  ];
}

export function screeningSections({
  outputs,
  threshold,
  space,
}: NonNullable<StudyOutcome['screening']>): Content {
  return [
    Object.entries(outputs).map(([name, own]) => shareSections(name, own, threshold)),
    forTheAnalyst([], section('The next step', NEXT_STEP, html`<pre>${spaceLines(space).join('\n')}</pre>`)),
  ];
}
