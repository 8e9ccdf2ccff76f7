import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { BOXES, SET_ASIDE, SIMULATORS } from './problems.js';
import type { Results } from './results.js';
import { FAST_RIVALS, SLOW_RIVALS } from './rival-settings.js';

const TICKS = [0.01, 0.03, 0.1, 0.3, 1, 3, 10];

/** For each simulator and box, the default's GAP over that of its toughest fast rival, and of its toughest slow one. */
export function headlinePlot(results: Results): string {
  const sizeOf = (name: string): number => SIMULATORS[name].variables.length;
  const labelOf = (name: string): string => `${name} (${sizeOf(name)})${SET_ASIDE[name] ? ' *' : ''}`;
  const dotsAgainst = (rivals: readonly string[]): { label: string; box: string; ratio: number }[] =>
    results.simulators
      .flatMap((name) =>
        BOXES.map((box) => ({
          label: labelOf(name),
          box: box === 'tight' ? 'Sensible bounds' : 'Bounds 10 to 100 times too wide',
          ratio: results.overToughest(results.gaps(), name, box, rivals),
        })),
      )
      .filter(({ ratio }) => ratio > 0);
  const [dots, rings] = [FAST_RIVALS, SLOW_RIVALS].map(dotsAgainst);
  const ratios = [...dots, ...rings].map(({ ratio }) => ratio);
  const [least, most] = [Math.min(0.1, ...ratios), Math.max(3, ...ratios)];
  const colour = ({ ratio }: { ratio: number }): string => (ratio > 1 ? '#d1440c' : '#1f5fa8');
  const svg = Plot.plot({
    document: parseHTML('<!doctype html><html><body></body></html>').document,
    width: 760,
    height: 90 + 20 * results.simulators.length,
    marginLeft: 130,
    marginBottom: 48,
    fx: { label: null, domain: [...new Set(dots.map(({ box }) => box))], padding: 0.08 },
    x: {
      type: 'log',
      label: "simkrig's gap to the optimum, over the toughest rival's. Left of the line, simkrig is better.",
      labelAnchor: 'center',
      labelArrow: 'none',
      domain: [least, most],
      ticks: TICKS.filter((tick) => tick >= least && tick <= most),
      tickFormat: String,
      grid: true,
      inset: 12,
    },
    y: {
      label: null,
      domain: results.simulators.toSorted((a, b) => sizeOf(a) - sizeOf(b)).map(labelOf),
      grid: true,
    },
    marks: [
      Plot.ruleX([1]),
      Plot.dot(dots, { fx: 'box', x: 'ratio', y: 'label', r: 4.5, fill: colour }),
      Plot.dot(rings, { fx: 'box', x: 'ratio', y: 'label', r: 4, stroke: colour }),
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('style', 'font-size:12px;color:#222;background:#fff');
  return svg.outerHTML;
}
