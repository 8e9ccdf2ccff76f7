import type { Diagnostics, Input, Metamodel, SobolIndex } from '@simkrig/models';
import { aboutShades } from '../excluded.js';
import { figures, type Html, html, section } from '../html.js';
import { limitsOnModel } from '../limits.js';
import type { StudyOutcome } from '../outcome.js';
import { agreementPlot, calibrationPlot, correlationPlot } from '../plots/charts.js';
import type { View } from '../plots/grid.js';
import { responseScale } from '../plots/range.js';
import { markedSlice, rangeOfSlices } from '../plots/slice.js';
import { isInRanges, markedSurface, type Quantity } from '../plots/surface.js';
import { fellowsOf } from '../sums.js';
import { describeMeasure, formatPercent, formatValue, opening } from '../text.js';

/** The names of the two numeric inputs that matter most, in the model's order. */
function mainAxes(model: Metamodel, indices: readonly SobolIndex[]): string[] {
  const ranged = indices.filter((_, j) => {
    const input = model.inputs[j];
    return 'min' in input && input.min < input.max;
  });
  const [first, ...others] = ranged.toSorted((a, b) => b.total - a.total);
  // Of two values with a fixed sum, one settles the other.
  const fellows = first ? fellowsOf(model.inputs[indices.indexOf(first)], model.inputs) : [];
  const isFree = ({ name }: SobolIndex): boolean =>
    fellows.length !== 2 || fellows.every((fellow) => fellow.name !== name);
  const top = [first, others.find(isFree)];
  return ranged.filter((index) => top.includes(index)).map(({ name }) => name);
}

function aboutSums({ inputs }: Metamodel): string {
  return inputs.some((input) => 'partOf' in input)
    ? ' The other values of an array give way in proportion, to keep its sum.'
    : '';
}

/** Where the other plots are close-ups. */
export function wholeSpace(
  model: Metamodel,
  near: Metamodel,
  indices: readonly SobolIndex[],
  view: View,
): Html | false {
  const [first, second] = mainAxes(near, indices);
  const ranges = near.inputs.flatMap((input) =>
    'min' in input && mainInputs(indices).some(({ name }) => name === input.name)
      ? [`${input.name} from ${formatValue(input.min, 3)} to ${formatValue(input.max, 3)}`]
      : [],
  );
  const explanation = `The search closed in on ${ranges.join(', ')}. This plot shows the whole space, where the model is coarse. The other plots show that part alone.`;
  if (near === model || first === undefined) return false;
  const plots = [markedSurface(model, [first, second], 'mean', view)];
  return section('The whole space', explanation + aboutShades(plots), figures(plots));
}

export function surfaces(model: Metamodel, indices: readonly SobolIndex[], view: View): Html | false {
  const top = mainAxes(model, indices);
  const [first, second] = top;
  if (first === undefined) return false;
  const held =
    model.inputs.length > top.length
      ? ' The other inputs are held at the star; the dots have any values of those.'
      : '';
  const dots = second
    ? 'Dots are the points that were run, larger with more runs. The star marks the settings above.'
    : 'Dots on the axis are the points that were run.';
  const quantities: Quantity[] = model.measure ? ['mean', 'sd'] : ['mean', 'sd', 'noise'];
  const plots = quantities.map((quantity) =>
    markedSurface(model, [first, second], quantity, quantity === 'mean' ? view : { through: view.through }),
  );
  return section(
    model.measure ? `The ${model.measure} and its uncertainty` : 'Mean, uncertainty and noise',
    dots + held + aboutSums(model) + aboutShades(plots),
    figures(plots),
  );
}

const MOST_SHOWN = 24;

/** Those that matter most, in that order. */
export function mainInputs(indices: readonly SobolIndex[]): SobolIndex[] {
  return indices.toSorted((a, b) => b.total - a.total).slice(0, MOST_SHOWN);
}

/** The first output is shown along all the main inputs, and further ones along so many. */
const MOST_FURTHER_SLICES = 6;

/** Each output along the inputs that matter most, in that order and on one scale, so that steep and flat can be told apart. */
export function slicesThrough(
  models: readonly Metamodel[],
  ranges: readonly Input[],
  indices: readonly SobolIndex[],
  view: View,
  constraints: StudyOutcome['constraints'] = {},
): Html[] {
  const main = mainInputs(indices).map((index) => ranges[indices.indexOf(index)]);
  return models.map((whole, k) => {
    const { response, measure } = whole;
    const model = whole.overRanges(ranges);
    const inputs = main.slice(0, k === 0 ? undefined : MOST_FURTHER_SLICES);
    const isLimited = Object.hasOwn(constraints, response);
    const { min, max } = isLimited ? limitsOnModel(constraints[response], measure) : {};
    const limits = [min ?? [], max ?? []].flat();
    const range = rangeOfSlices(model, inputs, view.through, limits);
    const plots = inputs.map(({ name }) =>
      markedSlice(model, name, k === 0 ? view : { ...view, excluded: undefined }, range, limits),
    );
    const sentences = [
      `The ${describeMeasure(response, measure)} with its 95% band, as one input moves away from the orange point.`,
      isLimited && ' The dashed red line is the limit.',
      inputs.length < indices.length && ` These are the ${inputs.length} inputs that matter most.`,
      plots.some((svg) => svg.includes('>start<')) &&
        " The dotted line has the start's value of that one input, with all the others still at the orange point, so it is not the start itself.",
      aboutSums(model),
      aboutShades(plots),
    ];
    const plain = k === 0 ? 'One input at a time' : `One input at a time: ${response}`;
    return section(
      isLimited ? `The limit on ${response}` : plain,
      sentences.filter(Boolean).join(''),
      figures(plots),
    );
  });
}

export function levelCorrelations({ inputs, kriging }: Metamodel): Html | false {
  const plots = inputs.flatMap((input, j) =>
    'levels' in input && !input.ordered && input.levels.length > 1 && input.levels.length <= 30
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

export function calibration(model: Metamodel, checks: Diagnostics): Html {
  const { kriging } = model;
  const { mean, standardized } = kriging.leaveOneOut();
  const { x, mean: observed } = kriging.data;
  const shown = [...x.keys()].filter((i) => !kriging.focus || isInRanges(model, model.decode(x[i])));
  const explanation = `Each point is predicted from all the others: ${formatPercent(checks.coverage)} fall inside their 95% interval. Both plots should follow the grey line; noise scatters the dots.`;
  const plots = [
    agreementPlot(
      shown.map((i) => observed[i]),
      shown.map((i) => mean[i]),
      responseScale(model),
    ),
    calibrationPlot(standardized),
  ];
  return section('Can the model be trusted?', explanation, figures(plots));
}

/** The page's script adds the controls. `begins` is what they begin at, and `doubts` are sentences. */
export function whatIf(models: readonly Metamodel[], begins: string, doubts: readonly string[]): Html {
  const lines = models.map(({ response, measure }, k) => {
    const id = k === 0 ? 'prediction' : `other-${k - 1}`;
    return html`<p class="lead">${opening(response, measure)}: <output id="${id}">needs JavaScript</output> <span id="${id}-limit"></span></p>${k === 0 && html`<p id="spread"></p>`}`;
  });
  const body = html`<div id="controls"></div><p><button type="button" id="reset" hidden>Reset to ${begins}</button></p><p id="rule" role="alert"></p>${lines}`;
  return section(
    'What if?',
    [`Move a slider or type a value. The orange mark is ${begins}.`, ...doubts].join(' '),
    body,
  );
}
