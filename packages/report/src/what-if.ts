// Runs inside a report's page.
import {
  type Input,
  type Level,
  type Metamodel,
  metamodelFromJSON,
  type NumberInput,
  valueAt,
} from '@simkrig/models';
import { connectFront } from './front-picker.js';
import { describeLimits, showEstimate, verdictOn } from './limits.js';
import type { Limits } from './outcome.js';
import { fellowsOf, moved } from './sums.js';
import { formatValue } from './text.js';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const stored = JSON.parse(byId('model').textContent as string);
const model = metamodelFromJSON(stored.model);
const others = (stored.others as unknown[]).map((each) => metamodelFromJSON(each));
const settings: Record<string, Level> = { ...stored.start };

/** Down to about a tenth of the sd. */
function digitsFor(value: number, sd: number): number {
  return Math.min(8, Math.max(2, 2 + Math.ceil(Math.log10(Math.abs(value) / sd)) || 2));
}

function showOutput(id: string, shown: Metamodel, limits?: Limits): void {
  const row = [shown.encode(settings)];
  const { low, high } = shown.kriging.interval(row);
  const [mean] = shown.kriging.predictMean(row);
  byId(id).textContent = showEstimate({ mean, interval: [low[0], high[0]] });
  byId(id).dataset.value = String(mean);
  if (!limits) return;
  const verdict = verdictOn([low[0], high[0]], limits);
  byId(`${id}-limit`).textContent = `Its limit, ${describeLimits(limits)}, is ${verdict}.`;
  byId(`${id}-limit`).dataset.verdict = verdict;
}

function predict(): void {
  showOutput('prediction', model, stored.limits[0]);
  for (const [k, other] of others.entries()) showOutput(`other-${k}`, other, stored.limits[k + 1]);
  if (model.measure || stored.isKnown) return;
  const row = [model.encode(settings)];
  const sd = Math.sqrt(model.kriging.predictNoise(row)[0]);
  const run = model.kriging.runInterval(row);
  const ends = [run.low[0], run.high[0]].map((end) => formatValue(end, digitsFor(end, sd)));
  byId('spread').textContent =
    `Single runs scatter around that with a standard deviation of ${formatValue(sd, 2)}. Of 20 runs, 19 fall between ${ends.join(' and ')}.`;
}

/** A log-scaled slider runs from 0 to 1; any other holds the value itself. */
function sliderPosition({ name, min, max, scale }: NumberInput): number {
  const value = settings[name] as number;
  return scale ? Math.log(value / min) / Math.log(max / min) : value;
}

function slider(input: NumberInput, change: (value: Level) => void): HTMLInputElement {
  const { name, min, max, scale, type, step } = input;
  const control = Object.assign(document.createElement('input'), { type: 'range', name });
  const range = scale
    ? { min: 0, max: 1, step: 'any', value: sliderPosition(input) }
    : { min, max, step: step ?? (type ? 1 : 'any'), value: sliderPosition(input) };
  Object.assign(control, range);
  control.addEventListener('input', () =>
    change(scale ? valueAt(input, control.valueAsNumber) : control.valueAsNumber),
  );
  return control;
}

/** For each input, what shows a value that its own control did not set. */
const followers = new Map<string, () => void>();

function addControl(input: Input): void {
  const shown = document.createElement('output');
  const show = (): void => {
    shown.textContent = 'levels' in input ? '' : formatValue(settings[input.name]);
  };
  const change = (value: Level): void => {
    Object.assign(settings, moved(model.inputs, settings, { [input.name]: value }));
    for (const { name } of fellowsOf(input, model.inputs)) followers.get(name)?.();
    show();
    predict();
  };
  let control: HTMLElement;
  if ('levels' in input) {
    const menu = Object.assign(document.createElement('select'), { name: input.name });
    menu.append(
      ...input.levels.map(
        (level) => new Option(String(level), undefined, false, level === settings[input.name]),
      ),
    );
    menu.addEventListener('input', () => change(input.levels[menu.selectedIndex]));
    followers.set(input.name, () => {
      menu.selectedIndex = input.levels.indexOf(settings[input.name]);
    });
    control = menu;
  } else {
    const range = slider(input, change);
    followers.set(input.name, () => {
      range.valueAsNumber = sliderPosition(input);
      show();
    });
    control = range;
  }
  const label = document.createElement('label');
  label.append(Object.assign(document.createElement('span'), { textContent: input.name }), control, shown);
  byId('controls').append(label);
  show();
}

model.inputs.forEach(addControl);
predict();
connectFront((point) => {
  Object.assign(settings, stored.front[point]);
  for (const follow of followers.values()) follow();
  predict();
});
