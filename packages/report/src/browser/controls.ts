// The controls of "What if?", each of which shows one input.
import { type Input, type Level, type NumberInput, valueAt } from '@simkrig/models';
import { formatValue } from '../format.js';
import { shareOf } from '../scale.js';

export interface Control {
  readonly element: HTMLElement;
  show(value: Level): void;
}

function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: object,
  label?: string,
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  if (label === undefined) return made;
  made.setAttribute('aria-label', label);
  // After Back, a browser would otherwise put old values into the controls alone.
  made.setAttribute('autocomplete', 'off');
  return made;
}

function numberControl(input: NumberInput, marked: number, change: (value: Level) => void): Control {
  const { name, min, max, scale, type } = input;
  const step = input.step ?? (type ? 1 : 'any');
  // A slider on a log scale runs from 0 to 1, and any other holds the value itself.
  const slider = element(
    'input',
    { type: 'range', name, ...(scale ? { min: 0, max: 1, step: 'any' } : { min, max, step }) },
    name,
  );
  const box = element('input', { type: 'number', min, max, step }, `${name}, to type`);
  const mark = element('i', { className: 'mark', title: `The answer: ${formatValue(marked)}` });
  mark.style.setProperty('--at', String(shareOf(input, marked)));
  const allowed = (value: number): Level => {
    const inside = Math.min(max, Math.max(min, value));
    return step === 'any'
      ? inside
      : valueAt({ ...input, scale: undefined }, (inside - min) / (max - min) || 0);
  };
  let last = marked;
  slider.addEventListener('input', () =>
    change(scale ? valueAt(input, slider.valueAsNumber) : slider.valueAsNumber),
  );
  box.addEventListener('input', () => box.value && box.validity.valid && change(box.valueAsNumber));
  box.addEventListener('change', () => change(box.value ? allowed(box.valueAsNumber) : last));
  const [track, both] = [element('div', { className: 'track' }), element('div', { className: 'number' })];
  track.append(slider, mark);
  both.append(track, box);
  return {
    element: both,
    show(value) {
      last = Number(value);
      slider.valueAsNumber = scale ? shareOf(input, last) : last;
      slider.setAttribute('aria-valuetext', formatValue(last));
      // Rewriting what is being typed would drop its decimal point.
      if (box.valueAsNumber !== last) box.value = formatValue(last);
    },
  };
}

/** `marked` is the input's value at the answer. */
export function controlFor(input: Input, marked: Level, change: (value: Level) => void): Control {
  if (!('levels' in input)) return withName(input.name, numberControl(input, Number(marked), change));
  const menu = element('select', { name: input.name }, input.name);
  menu.append(...input.levels.map((level) => new Option(String(level))));
  menu.title = `The answer: ${marked}`;
  menu.addEventListener('input', () => change(input.levels[menu.selectedIndex]));
  return withName(input.name, {
    element: menu,
    show(value) {
      menu.selectedIndex = input.levels.indexOf(value);
    },
  });
}

function withName(name: string, control: Control): Control {
  const row = element('div', { className: 'control' });
  row.append(element('span', { textContent: name }), control.element);
  return { ...control, element: row };
}
