import type { Diagnostics, Metamodel, Settings, SobolIndex } from '@simkrig/models';
import { figures, type Html, html, section } from '../html.js';
import { agreementPlot, calibrationPlot, correlationPlot } from '../plots/charts.js';
import { sliceAlong, slicePlot } from '../plots/slice.js';
import { surfacePlot } from '../plots/surface.js';
import { formatPercent } from '../text.js';

/** Over the two numeric inputs that matter most. */
export function surfaces(model: Metamodel, indices: readonly SobolIndex[], through: Settings): Html | false {
  const ranged = indices.filter((_, j) => {
    const input = model.inputs[j];
    return 'min' in input && input.min < input.max;
  });
  const top = ranged.toSorted((a, b) => b.total - a.total).slice(0, 2);
  const [first, second] = ranged.filter((index) => top.includes(index)).map(({ name }) => name);
  if (first === undefined) return false;
  const held =
    model.inputs.length > top.length
      ? ' The other inputs are held at their starting values above; the dots have any values of those.'
      : '';
  const dots = second
    ? 'Dots are the points that were run, larger with more runs. The star marks the starting values above.'
    : 'Dots on the axis are the points that were run.';
  return section(
    'Mean, uncertainty and noise',
    dots + held,
    figures(
      (['mean', 'sd', 'noise'] as const).map((quantity) =>
        surfacePlot(model, [first, second], quantity, through),
      ),
    ),
  );
}

/** On one scale, so that steep and flat can be told apart. */
export function slices(model: Metamodel, through: Settings): Html {
  const all = model.inputs.flatMap((input) => sliceAlong(model, input, through));
  const range = [Math.min(...all.map(({ low }) => low)), Math.max(...all.map(({ high }) => high))] as const;
  const plots = model.inputs.map(({ name }) => slicePlot(model, name, through, range));
  return section(
    'One input at a time',
    `Expected ${model.response} with its 95% band, as one input moves away from the orange point.`,
    figures(plots),
  );
}

export function levelCorrelations({ inputs, kriging }: Metamodel): Html | false {
  const plots = inputs.flatMap((input, j) =>
    'levels' in input && input.levels.length > 1 && input.levels.length <= 30
      ? [correlationPlot(input.name, input.levels, kriging.levelCorrelations(j))]
      : [],
  );
  return (
    plots.length > 0 &&
    section(
      'How alike the levels are',
      'At 1, two levels respond alike to the other inputs; at -1, oppositely.',
      figures(plots),
    )
  );
}

export function calibration({ kriging }: Metamodel, checks: Diagnostics): Html {
  const { mean, standardized } = kriging.leaveOneOut();
  const explanation = `Each point is predicted from all the others: ${formatPercent(checks.coverage)} fall inside their 95% interval. Both plots should follow the grey line; noise scatters the dots.`;
  return section(
    'Can the model be trusted?',
    explanation,
    figures([agreementPlot(kriging.data.mean, mean), calibrationPlot(standardized)]),
  );
}

/** The page's script adds the controls. */
export function whatIf({ response }: Metamodel, ofStudy: boolean): Html {
  const body = html`<div id="controls"></div><p class="lead">Expected ${response}: <output id="prediction">needs JavaScript</output></p><p id="spread"></p>`;
  return section(
    'What if?',
    `The model itself runs in this page.${ofStudy ? ' It is one model fitted to all runs, so it differs a little from the answer above.' : ''}`,
    body,
  );
}
