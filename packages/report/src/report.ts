import {
  diagnose,
  FormulaPosterior,
  flatSettings,
  type Metamodel,
  type NestedSettings,
  type Settings,
  sharesOfModel,
  sobolIndices,
  valueAt,
} from '@simkrig/models';
import { exclusionsOf } from './excluded.js';
import { pageScript } from './generated/page-script.js';
import { figures, Html, html, section } from './html.js';
import { limitsOnModel } from './limits.js';
import type { StudyOutcome } from './outcome.js';
import { changesSection, type Frame, page, paragraphs } from './page.js';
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
import { planSection, regionSections, scenarioSection, shownPoint } from './sections/given.js';
import { warmUpSection } from './sections/long-run.js';
import {
  calibration,
  levelCorrelations,
  limitSlices,
  mainInputs,
  slices,
  surfaces,
  whatIf,
  wholeSpace,
} from './sections/model.js';
import { screeningSections, shareSections } from './sections/shares.js';
import { type PastRun, startBesideAnswer } from './sections/start.js';
import { describeMeasure, summarize } from './text.js';

export interface ReportInput<Point = Settings> extends Frame {
  readonly model: Metamodel;
  /** The models of a study's further outputs, which "What if?" shows too. */
  readonly others?: readonly Metamodel[];
  /** Without one, the report is of the model alone. */
  readonly result?: StudyOutcome<Point>;
  /** The best estimate at each stage: the `leader` of each of a study's rounds. */
  readonly history?: readonly ProgressPoint[];
  readonly failures?: readonly Failure<Point>[];
  /** Today's practice, to set beside the answer. */
  readonly start?: Point;
  /** With `start`, they give the outputs that have no model. */
  readonly runs?: readonly PastRun<Point>[];
  /** Of a model alone: the share of the variation from which an input matters. Default 0.01. */
  readonly threshold?: number;
  /** Whether the study's rules allow a point, whose arrays are spread. Plots shade the rest. */
  allows?(point: Settings): boolean;
  /** For the map of a region: the chance that the limits hold at each of these points, whose arrays are spread. */
  chancesAt?(points: readonly Settings[]): ArrayLike<number>;
}

/** The indices cost samples × inputs predictions, each of which grows with the inputs too. */
const [MANY_INPUTS, SAMPLES_FOR_MANY] = [30, 256];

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
  start: today,
  runs = [],
  allows,
  chancesAt,
  threshold = 0.01,
  refreshSeconds,
}: ReportInput<NestedSettings>): string {
  if (result?.screening) {
    const { heading, findings } = summarize(result);
    const body = [screeningSections(result.screening), changesSection(result.changes), failedRuns(failures)];
    return page(
      { title, refreshSeconds },
      html`<h1>${heading}</h1>${paragraphs(findings)}`,
      result.warnings,
      body,
    );
  }
  const model = whole.thinned();
  const plotted = plottedAmong([model, ...others], result);
  const checks = diagnose(plotted.kriging);
  const near = plotted.closeUp();
  // The runs of a search crowd near its answer, so only a model can say what matters around that.
  const shares = !result || result.goal === 'predict' ? sharesOfModel(whole, threshold) : undefined;
  const indices =
    shares?.inputs ?? sobolIndices(near, model.inputs.length > MANY_INPUTS ? SAMPLES_FOR_MANY : undefined);
  const middle: Settings = Object.fromEntries(model.inputs.map((input) => [input.name, valueAt(input, 0.5)]));
  const answer = result?.goal === 'predict' ? undefined : result;
  const start = answer ? shownPoint(answer, middle) : middle;
  // Otherwise the result's figures are not those of the model at one point.
  const isOfOnePoint = answer !== undefined && !(answer.scenarios || answer.plan || answer.region);
  const marked = today && { ...start, ...flatSettings(today) };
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

  const excluded = exclusionsOf([model, ...others], result?.constraints, allows);
  const limited = [model, ...others].filter((each) => result?.constraints?.[each.response] && !isKnown(each));
  const comparison =
    isOfOnePoint && today ? startBesideAnswer(answer, today, [model, ...others], runs) : undefined;
  const body = html`${result && [tradeOffs(result), !comparison && !result.region && !result.plan && constraints(result)]}
${result && [scenarioSection(result), planSection(result, model, start)]}
${result && chancesAt && regionSections(result, model, indices, { through: start, chancesAt, allows })}
${!result?.region && slices(model.overRanges(near.inputs), indices, { through: start, excluded, start: marked })}
${answer && limitSlices(limited, near, indices, { through: start, start: marked }, answer)}
${warmUpSection(Object.entries(result?.steady ?? {}), 'at the answer')}
${whatIf(model, others, isOfOnePoint && !agrees(model, answer))}
${result && [runnersUp(result), changesSection(result.changes)]}
${result && !result.front && history.length > 0 && section('Progress', 'The estimate at the best point so far, with its 95% interval. Early estimates are often too hopeful.', figures([progressPlot([...history, result], result.over === 'regret' ? 'worst regret' : describeMeasure(model.response, model.measure))]))}
${plotted !== model && section(`The model of ${plotted.response}`, `Since ${model.response} is a known formula, the plots below are of ${plotted.response}, which the runs had to find.`, html``)}
${wholeSpace(plotted, near, indices, { through: start, excluded })}
${surfaces(near, indices, { through: start, excluded })}
${indices.length > 1 && (shares ? shareSections(model.response, shares, threshold) : section('Which inputs matter', `Dark: alone. Light: together with others. Over ${near === plotted ? 'the whole range of every input' : 'the ranges plotted above'}.`, figures([sensitivityPlot(mainInputs(indices))])))}
${levelCorrelations(plotted)}
${!isKnown(plotted) && calibration(near, checks)}
${failedRuns(failures)}
<script id="model" type="application/json">${new Html(stored)}</script>
<script>${new Html(pageScript)}</script>`;
  const top = result ? studyAnswer(result, comparison) : modelAnswer(whole, checks, indices);
  return page({ title, refreshSeconds }, top, warnings, body);
}
