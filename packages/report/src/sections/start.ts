// Today's practice beside the answer, setting by setting and output by output.
import {
  flatSettings,
  type Input,
  kindOf,
  type Level,
  type Metamodel,
  type NestedSettings,
  type Settings,
} from '@simkrig/models';
import { Moments, studentQuantile } from '@simkrig/stats';
import { type Content, type Html, html, table } from '../html.js';
import { describeLimits, limitsOnModel, showEstimate, verdictOn, verdictWords } from '../limits.js';
import type { Estimate, Limits, StudyOutcome } from '../outcome.js';
import { shareOf } from '../scale.js';
import { describeMeasure, formatValue } from '../text.js';

export interface PastRun<Point = Settings> {
  readonly point: Point;
  readonly outputs?: Readonly<Record<string, number>>;
}

/** Of the range. */
const HAIR = 0.002;
const MOST_UNMODELLED = 20;

function remarkOn(input: Input, before: Level, after: Level): string {
  if (before === after) return 'unchanged';
  if (!('min' in input) || typeof after !== 'number') return '';
  const share = shareOf(input, after);
  return share >= 1 - HAIR
    ? 'the most that was allowed'
    : share <= HAIR && after <= input.min + HAIR * Math.abs(input.min)
      ? 'the least that was allowed'
      : '';
}

function estimateBy(model: Metamodel, point: Settings): Estimate {
  const rows = [model.encode(point)];
  const { low, high } = model.kriging.interval(rows);
  return { mean: model.kriging.predictMean(rows)[0], interval: [low[0], high[0]] };
}

/** From the runs at the point itself, for an output that has no model. */
function sampleAt(point: Settings, name: string, runs: readonly PastRun<NestedSettings>[]): string {
  const isThere = (run: PastRun<NestedSettings>): boolean =>
    Object.entries(point).every(([key, value]) => flatSettings(run.point)[key] === value);
  const { count, mean, standardError } = Moments.of(
    runs.filter(isThere).flatMap(({ outputs }) => outputs?.[name] ?? []),
  );
  if (count < 2) return count === 0 ? 'not run' : `${formatValue(mean, 3)} in one run`;
  const reach = studentQuantile(0.975, count - 1) * standardError;
  const kind = kindOf([runs.flatMap(({ outputs }) => outputs?.[name] ?? [])]);
  return showEstimate({
    mean,
    interval: [Math.max(kind.min ?? -Infinity, mean - reach), Math.min(kind.max ?? Infinity, mean + reach)],
  });
}

function judged(estimate: Estimate, limits: Limits | undefined, chance?: number): Content {
  const verdict =
    limits &&
    html`<small data-verdict="${verdictOn(estimate.interval, limits)}">${verdictWords(estimate, limits, chance)}</small>`;
  return html`${showEstimate(estimate)} ${verdict}`;
}

const remarked = (name: string, remark: string): Content =>
  html`${name} ${remark && html`<small>${remark}</small>`}`;

/** An objective at the start and at the answer, such that their difference is the improvement that the result states. */
function asInResult(
  result: StudyOutcome<NestedSettings>,
  name: string,
  byModel: Estimate,
): Estimate[] | undefined {
  const own = result.objectives?.[name] ?? (name === result.objective ? result : undefined);
  if (!own?.improvement) return undefined;
  if (own.improvement.interval.every((end) => end === 0)) return [own, own];
  // From the figures as they are shown, so that rounding cannot part them.
  const [atBest, gain] = [own, own.improvement].map((each) => Number.parseFloat(showEstimate(each)));
  const mean = atBest + (own.goal === 'maximize' ? -1 : 1) * gain;
  const [low, high] = byModel.interval.map((end) => end + mean - byModel.mean);
  return [{ mean, interval: [low, high] }, own];
}

export function startBesideAnswer(
  result: StudyOutcome<NestedSettings>,
  start: NestedSettings,
  models: readonly Metamodel[],
  runs: readonly PastRun<NestedSettings>[],
): Html {
  const { best, constraints = {} } = result;
  const [before, after] = [start, best].map((point) => flatSettings(point));
  const settings = models[0].inputs.map((input) => {
    const { name } = input;
    const remark = remarkOn(input, before[name], after[name]);
    return [
      name,
      formatValue(before[name]),
      html`<b>${formatValue(after[name])}</b> ${remark && html`<small>${remark}</small>`}`,
    ];
  });
  const modelled = models.map((model) => {
    const { response, measure } = model;
    const constraint = Object.hasOwn(constraints, response) ? constraints[response] : undefined;
    const limits = constraint && limitsOnModel(constraint, measure);
    const byModel = [before, after].map((point) => estimateBy(model, point));
    const [atStart, atBest] = asInResult(result, response, byModel[0]) ?? byModel;
    const isSame = models[0].inputs.every(({ name }) => before[name] === after[name]);
    const row = [
      remarked(
        measure ? describeMeasure(response, measure) : response,
        limits ? `must be ${describeLimits(limits)}` : '',
      ),
      judged(atStart, limits, isSame ? constraint?.chance : undefined),
      judged(atBest, limits, constraint?.chance),
    ];
    return { response, row, verdict: limits && verdictOn(atStart.interval, limits) };
  });
  const names = new Set(runs.flatMap(({ outputs = {} }) => Object.keys(outputs)));
  const unmodelled = [...names]
    .filter((name) => models.every(({ response }) => response !== name))
    .slice(0, MOST_UNMODELLED)
    .map((name) => [name, sampleAt(before, name, runs), sampleAt(after, name, runs)]);
  const sentences = (['broken', 'too close to call'] as const).flatMap((verdict) => {
    const named = modelled.filter((own) => own.verdict === verdict).map(({ response }) => response);
    const verb = verdict === 'broken' ? 'breaks' : 'may break';
    return named.length > 0
      ? [`The start ${verb} the ${named.length > 1 ? 'limits' : 'limit'} on ${named.join(' and ')}.`]
      : [];
  });
  const heading = (text: string): Content[] => [html`<b>${text}</b>`, '', ''];
  return html`${sentences.map((sentence) => html`<p class="lead">${sentence}</p>`)}
<div class="comparison">${table(['', 'at the start', 'recommended'], [heading('Settings'), ...settings, heading('Outputs'), ...modelled.map(({ row }) => row), ...unmodelled])}</div>
<p class="hint">Each output is an average over many runs. The brackets hold it with 95% confidence.</p>`;
}
