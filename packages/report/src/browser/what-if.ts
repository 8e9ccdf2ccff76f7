// Runs the models inside a report's page.
import {
  compileExpression,
  type Level,
  type Metamodel,
  metamodelFromJSON,
  type Settings,
} from '@simkrig/models';
import { formatValue } from '../format.js';
import { describeLimits, showEstimate, verdictOn, verdictWords } from '../limits.js';
import type { PageData } from '../page-data.js';
import { moved } from '../sums.js';
import { controlFor } from './controls.js';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
export const data: PageData = JSON.parse(byId('model').textContent as string);
export const models: readonly Metamodel[] = [data.model, ...data.others].map((each) =>
  metamodelFromJSON(each),
);
const [model] = models;
const rules = data.rules.map(({ words, condition }) => ({ words, holds: compileExpression(condition) }));
let settings: Record<string, Level> = { ...data.start };

/** The rules that a point breaks. They know the inputs by the study's own names. */
export function brokenBy(point: Settings): string[] {
  const named = Object.fromEntries(model.inputs.map(({ name }, j) => [data.names[j], point[name]]));
  return rules.filter(({ holds }) => !holds(named)).map(({ words }) => words);
}

/** Down to about a tenth of the sd. */
function digitsFor(value: number, sd: number): number {
  return Math.min(8, Math.max(2, 2 + Math.ceil(Math.log10(Math.abs(value) / sd)) || 2));
}

function showOutput(shown: Metamodel, k: number, isBarred: boolean): void {
  const id = k === 0 ? 'prediction' : `other-${k - 1}`;
  const row = [shown.encode(settings)];
  const { low, high } = shown.kriging.interval(row);
  const estimate = { mean: shown.kriging.predictMean(row)[0], interval: [low[0], high[0]] as const };
  byId(id).textContent = isBarred ? 'not allowed' : showEstimate(estimate);
  byId(id).dataset.value = isBarred ? '' : String(estimate.mean);
  const limits = data.limits[k];
  if (!limits) return;
  const isAnswer = model.inputs.every(({ name }) => settings[name] === data.start[name]);
  const words = verdictWords(estimate, limits, isAnswer ? limits.chance : undefined);
  byId(`${id}-limit`).textContent = isBarred ? '' : `Its limit, ${describeLimits(limits)}, is ${words}.`;
  byId(`${id}-limit`).dataset.verdict = verdictOn(estimate.interval, limits);
}

function describeRuns(): string {
  const row = [model.encode(settings)];
  const sd = Math.sqrt(model.kriging.predictNoise(row)[0]);
  if (sd === 0) return '';
  const run = model.kriging.runInterval(row);
  const ends = [run.low[0], run.high[0]].map((end) => formatValue(end, digitsFor(end, sd)));
  return `Single runs scatter around that with a standard deviation of ${formatValue(sd, 2)}. Of 20 runs, 19 fall between ${ends.join(' and ')}.`;
}

const controls = model.inputs.map((input) =>
  controlFor(input, data.start[input.name], (value) =>
    moveTo(moved(model.inputs, settings, { [input.name]: value })),
  ),
);

export function moveTo(point: Settings): void {
  settings = { ...settings, ...point };
  for (const [j, { name }] of model.inputs.entries()) controls[j].show(settings[name]);
  const broken = brokenBy(settings);
  byId('rule').textContent =
    broken.length > 0
      ? `These settings break the rule ${broken.join(' and ')}, so the study does not allow them.`
      : '';
  for (const [k, shown] of models.entries()) showOutput(shown, k, broken.length > 0);
  byId('spread').textContent = data.hasRuns && broken.length === 0 ? describeRuns() : '';
}

byId('controls').append(...controls.map(({ element }) => element));
byId('reset').hidden = false;
byId('reset').addEventListener('click', () => moveTo(data.start));
moveTo(data.start);
addEventListener('pageshow', () => moveTo(settings));
