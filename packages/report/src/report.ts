import {
  diagnose,
  FormulaPosterior,
  flatSettings,
  type Metamodel,
  type NestedSettings,
  type Settings,
  sobolIndices,
  valueAt,
} from '@simkrig/models';
import { pageScript } from './generated/page-script.js';
import { figures, Html, html, section } from './html.js';
import { limitsOnModel } from './limits.js';
import type { StudyOutcome } from './outcome.js';
import { type ProgressPoint, progressPlot, sensitivityPlot } from './plots/charts.js';
import {
  constraints,
  type Failure,
  failedRuns,
  modelAnswer,
  runnersUp,
  studyAnswer,
} from './sections/answer.js';
import { tradeOffs } from './sections/front.js';
import {
  calibration,
  levelCorrelations,
  mainInputs,
  slices,
  surfaces,
  whatIf,
  wholeSpace,
} from './sections/model.js';
import { STYLE } from './style.js';
import { describeMeasure } from './text.js';

export interface ReportInput<Point = Settings> {
  readonly model: Metamodel;
  /** The models of a study's further outputs, which "What if?" shows too. */
  readonly others?: readonly Metamodel[];
  readonly title?: string;
  /** Without one, the report is of the model alone. */
  readonly result?: StudyOutcome<Point>;
  /** The best estimate at each stage: the `leader` of each of a study's rounds. */
  readonly history?: readonly ProgressPoint[];
  readonly failures?: readonly Failure<Point>[];
}

/** The indices cost samples × inputs predictions, each of which grows with the inputs too. */
const [MANY_INPUTS, SAMPLES_FOR_MANY] = [30, 256];

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; img-src data:";

/** Only a method of the user's own can give an answer that is not its model's. */
function agrees(
  model: Metamodel,
  { best, mean, interval: [low, high] }: StudyOutcome<NestedSettings>,
): boolean {
  return Math.abs(model.predict([best]).mean[0] - mean) <= 1e-3 * (high - low) + 1e-12 * Math.abs(mean);
}

/** Whether it is a formula of the variables alone. */
const isKnown = ({ kriging }: Metamodel): boolean =>
  kriging instanceof FormulaPosterior && kriging.parts.length === 0;

/** A known objective has nothing to plot or to check, so the least certain limit takes its place. */
function plottedAmong(
  models: readonly Metamodel[],
  { constraints = {} }: Partial<StudyOutcome<NestedSettings>> = {},
): Metamodel {
  const chanceOf = ({ response }: Metamodel): number => constraints[response]?.chance ?? 2;
  const unknown = models.filter((each) => !isKnown(each));
  if (unknown[0] === models[0]) return models[0];
  return unknown.toSorted((a, b) => chanceOf(a) - chanceOf(b))[0] ?? models[0];
}

/** One HTML page that needs no network. */
export function renderReport({
  model: whole,
  others = [],
  title = whole.response,
  result,
  history = [],
  failures = [],
}: ReportInput<NestedSettings>): string {
  const model = whole.thinned();
  const plotted = plottedAmong([model, ...others], result);
  const checks = diagnose(plotted.kriging);
  const near = plotted.closeUp();
  const indices = sobolIndices(near, model.inputs.length > MANY_INPUTS ? SAMPLES_FOR_MANY : undefined);
  const middle: Settings = Object.fromEntries(model.inputs.map((input) => [input.name, valueAt(input, 0.5)]));
  const answer = result?.goal === 'predict' ? undefined : result;
  const start = answer ? flatSettings(answer.best) : middle;
  // The default checks its own answer.
  const isChecked = answer?.method === 'auto';
  const doubts = [...plotted.kriging.warnings, ...checks.warnings];
  const warnings = new Set([...(result?.warnings ?? []), ...(isChecked ? [] : doubts)]);
  // Escaped, a < in users' text cannot close the script element.
  const stored = JSON.stringify({
    model,
    others,
    start,
    isKnown: isKnown(model),
    limits: [model, ...others].map(({ response, measure }) => {
      const limits = result?.constraints?.[response];
      return limits && limitsOnModel(limits, measure);
    }),
    front: result?.front?.map(({ point }) => flatSettings(point)),
  }).replaceAll('<', '\\u003c');

  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}"><link rel="icon" href="data:,">
<title>${title} · simkrig</title><style>${new Html(STYLE)}</style></head><body>
<header><p class="hint">simkrig report · ${title}</p>
${result ? studyAnswer(result) : modelAnswer(whole, checks, indices)}
${[...warnings].map((warning) => html`<p class="warning">${warning}</p>`)}</header>
${result && [tradeOffs(result), runnersUp(result), constraints(result)]}
${result && !result.front && history.length > 0 && section('Progress', 'The estimate at the best point so far, with its 95% interval. Early estimates are often too hopeful.', figures([progressPlot([...history, result], describeMeasure(model.response, model.measure))]))}
${whatIf(model, others, answer !== undefined && !agrees(model, answer))}
${plotted !== model && section(`The model of ${plotted.response}`, `Since ${model.response} is a known formula, the plots below are of ${plotted.response}, which the runs had to find.`, html``)}
${wholeSpace(plotted, near, indices, start)}
${surfaces(near, indices, start)}
${slices(near, indices, start)}
${indices.length > 1 && section('Which inputs matter', `Dark: alone. Light: together with others. Over ${near === plotted ? 'the whole range of every input' : 'the ranges plotted above'}.`, figures([sensitivityPlot(mainInputs(indices))]))}
${levelCorrelations(plotted)}
${!isKnown(plotted) && calibration(near, checks)}
${failedRuns(failures)}
<script id="model" type="application/json">${new Html(stored)}</script>
<script>${new Html(pageScript)}</script>
</body></html>
`.markup;
}
