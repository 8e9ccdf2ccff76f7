import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { BOXES, SET_ASIDE, SIMULATORS } from './problems.js';
import type { Results } from './results.js';

/** For each simulator and box, the default's GAP over that of its toughest rival. */
export function headlinePlot(results: Results): string {
  const labelOf = (name: string): string =>
    `${name} (${SIMULATORS[name].variables.length})${SET_ASIDE[name] ? ' *' : ''}`;
  const dots = results.simulators
    .flatMap((name) =>
      BOXES.map((box) => ({
        label: labelOf(name),
        box: `${box === 'tight' ? 'Sensible bounds' : 'Bounds 10 to 100 times too wide'}`,
        ratio: results.overToughest(results.gaps(), name, box),
      })),
    )
    .filter(({ ratio }) => ratio > 0);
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
      ticks: [0.01, 0.03, 0.1, 0.3, 1, 3, 10],
      tickFormat: String,
      grid: true,
      inset: 12,
    },
    y: { label: null, domain: results.simulators.map(labelOf), grid: true },
    marks: [
      Plot.ruleX([1]),
      Plot.dot(dots, {
        fx: 'box',
        x: 'ratio',
        y: 'label',
        r: 4.5,
        fill: ({ ratio }) => (ratio > 1 ? '#d1440c' : '#1f5fa8'),
      }),
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('style', 'font-size:12px;color:#222;background:#fff');
  return svg.outerHTML;
}
