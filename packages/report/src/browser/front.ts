// Runs inside the page of a front, where the plots follow the point that is chosen.
import { exclusionsOf } from '../excluded.js';
import { html } from '../html.js';
import { slicesThrough } from '../sections/model.js';
import { connectFront } from './front-picker.js';
import { addSaveButtons } from './saving.js';
import { brokenBy, data, models, moveTo } from './what-if.js';

const { points = [], indices = [], sliced = [], constraints } = data.front ?? {};
const holder = document.getElementById('through') as HTMLElement;
const excluded = exclusionsOf(models, constraints, (point) => brokenBy(point).length === 0);
let drawn = data.front?.compromise;

connectFront((chosen) => {
  moveTo(points[chosen]);
  if (chosen === drawn) return;
  drawn = chosen;
  const view = { through: { ...data.start, ...points[chosen] }, excluded, start: data.front?.today };
  holder.innerHTML = html`${slicesThrough(
    sliced.map((k) => models[k]),
    models[0].inputs,
    indices,
    view,
    constraints,
  )}`.markup;
  addSaveButtons(holder);
});
