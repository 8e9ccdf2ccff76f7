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
import { frontScript, whatIfScript } from './generated/page-script.js';
import { type Content, figures, forTheAnalyst, Html, html, section } from './html.js';
import { Words, worded } from './labels.js';
import { limitsOnModel } from './limits.js';
import type { StudyOutcome } from './outcome.js';
import { changesSection, type Frame, page, paragraphs } from './page.js';
import type { PageData, WrittenRule } from './page-data.js';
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
  mainInputs,
  slicesThrough,
  surfaces,
  whatIf,
  wholeSpace,
} from './sections/model.js';
import { screeningSections, shareSections } from './sections/shares.js';
import { type PastRun, startBesideAnswer } from './sections/start.js';
import { describeMeasure, summarize, technicalFindings } from './text.js';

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
  /** The rules that "What if?" can check, and whether the study has others. */
  readonly rules?: readonly WrittenRule[];
  readonly hasOtherRules?: boolean;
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
export function renderReport(input: ReportInput<NestedSettings>): string {
  const names = input.model.inputs.map(({ name }) => name);
  const shown = inUsersWords(input);
  const { result, failures = [], title = result?.title ?? shown.model.response, refreshSeconds } = shown;
  if (!result?.screening) return pageOfModels({ ...shown, title }, names);
  const { heading, findings } = summarize(result);
  const body = [screeningSections(result.screening), changesSection(result.changes), failedRuns(failures)];
  return page(
    { title, refreshSeconds },
    html`<h1>${heading}</h1>${paragraphs(findings)}`,
    result.warnings,
    body,
  );
}

function inUsersWords(input: ReportInput<NestedSettings>): ReportInput<NestedSettings> {
  const { result, model, others, failures, start, runs, allows, chancesAt } = input;
  if (!result?.labels) return input;
  const words = new Words(result.labels);
  return {
    ...input,
    model: words.model(model),
    others: others?.map(words.model),
    result: worded(result, words),
    failures: failures?.map((own) => ({ ...own, point: words.point(own.point) })),
    start: start && words.point(start),
    runs: runs?.map(({ point, outputs }) => ({
      point: words.point(point),
      outputs: outputs && words.keys(outputs),
    })),
    allows: allows && ((point) => allows(words.back(point))),
    chancesAt: chancesAt && ((points) => chancesAt(points.map(words.back))),
  };
}

function progressSection(
  result: StudyOutcome<NestedSettings>,
  history: readonly ProgressPoint[],
  model: Metamodel,
): Content {
  if (result.front || history.length === 0) return false;
  const steps = [...history, result];
  const hasBand = steps.some(({ interval: [low, high] }) => high > low);
  const label = result.over === 'regret' ? 'worst regret' : describeMeasure(model.response, model.measure);
  const explanation = hasBand
    ? 'The estimate at the best point so far, with its 95% interval. Early estimates are often too hopeful.'
    : 'The value at the best point so far. It rises when further runs cast doubt on that point.';
  return section('Progress', explanation, figures([progressPlot(steps, label)]));
}

/** `names` are those of the inputs before any labels. */
function pageOfModels(input: ReportInput<NestedSettings>, names: readonly string[]): string {
  const {
    model: whole,
    others = [],
    result,
    start: today,
    allows,
    chancesAt,
    rules = [],
    threshold = 0.01,
  } = input;
  const model = whole.thinned();
  const models = [model, ...others];
  const plotted = plottedAmong(models, result);
  const hasPlots = !isKnown(plotted);
  const checks = diagnose(plotted.kriging);
  const near = plotted.closeUp();
  // The runs of a search crowd near its answer, so only a model can say what matters around that.
  const shares = !result || result.goal === 'predict' ? sharesOfModel(whole, threshold) : undefined;
  const indices =
    shares?.inputs ?? sobolIndices(near, model.inputs.length > MANY_INPUTS ? SAMPLES_FOR_MANY : undefined);
  const middle: Settings = Object.fromEntries(model.inputs.map((own) => [own.name, valueAt(own, 0.5)]));
  const answer = result?.goal === 'predict' ? undefined : result;
  const through = answer ? shownPoint(answer, middle) : middle;
  // Otherwise the result's figures are not those of the model at one point.
  const isOfOnePoint = answer !== undefined && !(answer.scenarios || answer.plan || answer.region);
  const marked = today && { ...through, ...flatSettings(today) };
  const { constraints: limits = {}, objectives = {}, front } = result ?? {};
  const isAsked = ({ response }: Metamodel, k: number): boolean =>
    k === 0 || Object.hasOwn({ ...objectives, ...limits }, response);
  const sliced = models
    .filter(
      (own, k) =>
        isAsked(own, k) && !isKnown(own) && !(result?.region && !Object.hasOwn(limits, own.response)),
    )
    .sort((a, b) => Number(b === plotted) - Number(a === plotted));
  const view = { through, excluded: exclusionsOf(models, limits, allows) };

  const data: PageData = {
    ...{ start: through, names, rules },
    model: model.toJSON(),
    others: others.map((own) => own.toJSON()),
    // A formula is of means, so it says nothing sure about single runs.
    hasRuns: !(model.measure || model.kriging instanceof FormulaPosterior),
    limits: models.map(({ response, measure }) =>
      Object.hasOwn(limits, response)
        ? {
            ...limitsOnModel(limits[response], measure),
            chance: isOfOnePoint ? limits[response].chance : undefined,
          }
        : undefined,
    ),
    front: front && {
      points: front.map(({ point }) => flatSettings(point)),
      compromise: front.findIndex(({ point }) => JSON.stringify(point) === JSON.stringify(result?.best)),
      sliced: sliced.map((own) => models.indexOf(own)),
      ...{ indices, constraints: limits, today: marked },
    },
  };
  const doubts = [
    isOfOnePoint &&
      !agrees(model, answer) &&
      'This is one model fitted to all runs, so it differs a little from the answer above.',
    input.hasOtherRules && 'The study also has a rule that is a function, which this page cannot check.',
  ].filter((own) => typeof own === 'string');
  const begins = !answer ? 'the middle of the space' : answer.region ? 'the orange point' : 'the answer';
  const comparison =
    isOfOnePoint && today ? startBesideAnswer(answer, today, models, input.runs ?? []) : undefined;
  const ofIndices = `Dark: alone. Light: together with others. Over ${near === plotted ? 'the whole range of every input' : 'the ranges plotted above'}.`;
  const body = [
    result && [tradeOffs(result), !comparison && !result.region && !result.plan && constraints(result)],
    result && [scenarioSection(result), planSection(result, model, through)],
    result && chancesAt && regionSections(result, model, indices, { through, chancesAt, allows }),
    shares && indices.length > 1 && shareSections(model.response, shares, threshold),
    html`<div id="through">${slicesThrough(sliced, front ? model.inputs : near.inputs, indices, { ...view, start: marked }, limits)}</div>`,
    whatIf(models, begins, doubts),
    result && runnersUp(result),
    forTheAnalyst(result ? technicalFindings(result) : [], [
      warmUpSection(Object.entries(result?.steady ?? {}), 'at the answer'),
      result && [changesSection(result.changes), progressSection(result, input.history ?? [], model)],
      plotted !== model &&
        section(
          `The model of ${plotted.response}`,
          `Since ${model.response} is a known formula, the plots below are of ${plotted.response}, which the runs had to find.`,
          false,
        ),
      hasPlots && [wholeSpace(plotted, near, indices, view), surfaces(near, indices, view)],
      hasPlots &&
        !shares &&
        indices.length > 1 &&
        section('Which inputs matter', ofIndices, figures([sensitivityPlot(mainInputs(indices))])),
      hasPlots && [levelCorrelations(plotted), calibration(near, checks)],
      failedRuns(input.failures ?? []),
    ]),
    // Escaped, a < in users' text cannot close the script element.
    html`<script id="model" type="application/json">${new Html(JSON.stringify(data).replaceAll('<', '\\u003c'))}</script>`,
    html`<script>${new Html(front ? frontScript : whatIfScript)}</script>`,
  ];
  // The default checks its own answer.
  const ofModel = answer?.method === 'auto' ? [] : [...plotted.kriging.warnings, ...checks.warnings];
  const top = result ? studyAnswer(result, comparison) : modelAnswer(whole, checks, indices);
  return page(input, top, new Set([...(result?.warnings ?? []), ...ofModel]), body);
}
