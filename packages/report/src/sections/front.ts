import { flatSettings, type NestedSettings } from '@simkrig/models';
import { figures, type Html, html, section, table } from '../html.js';
import type { StudyOutcome } from '../outcome.js';
import { frontPlot } from '../plots/front.js';
import { describeMeasure, describeSettings, formatEstimate, formatValue } from '../text.js';

/** The page's script shows the card of the point that is chosen. */
export function tradeOffs({ front, objectives = {}, best }: StudyOutcome<NestedSettings>): Html | false {
  if (!front) return false;
  const names = Object.keys(objectives);
  const axes = names.map((name) => ({
    label: `${describeMeasure(name, objectives[name].measure)} (${objectives[name].goal === 'minimize' ? 'lower' : 'higher'} is better)`,
    estimates: front.map((each) => each.objectives[name]),
  }));
  const plots = axes.flatMap((across, k) =>
    axes.slice(k + 1).map((up) =>
      frontPlot(
        across,
        up,
        names.length > 2 ? 400 : 560,
        front.map(({ point }) => describeSettings(point)),
      ),
    ),
  );
  const compromise = front.findIndex(({ point }) => JSON.stringify(point) === JSON.stringify(best));
  const options = front.map(
    ({ point }, i) =>
      html`<option${i === compromise && html` selected`}>${describeSettings(point)}${i === compromise && ' (the compromise)'}</option>`,
  );
  const cards = front.map(({ point, objectives: own }, i) => {
    const settings = Object.entries(point).map(
      ([name, value]) => html`<div><dt>${name}</dt><dd>${formatValue(value)}</dd></div>`,
    );
    const lines = names.map(
      (name) =>
        html`<p>${describeMeasure(name, objectives[name].measure)}: <b>${formatEstimate(own[name].mean, own[name].interval)}</b></p>`,
    );
    return html`<div data-card="${i}"${i !== compromise && html` hidden`}><dl class="settings">${settings}</dl>${lines}</div>`;
  });
  const all = table(
    [
      ...Object.keys(flatSettings(best)),
      ...names.map((name) => `${describeMeasure(name, objectives[name].measure)} (95% interval)`),
    ],
    front.map((own) => [
      ...Object.values(flatSettings(own.point)).map((value) => formatValue(value)),
      ...names.map((name) => formatEstimate(own.objectives[name].mean, own.objectives[name].interval)),
    ]),
  );
  const pairs =
    names.length > 2
      ? ' Each plot shows two objectives, so a point that looks beaten is better in another.'
      : '';
  return section(
    'Trade-offs',
    `No other point that was run beats any of these ${front.length} in every objective. Lines are 95% intervals.${pairs} Choose a point to see its settings. The next plots and "What if?" then go through it.`,
    html`${figures(plots)}<p><label>Point <select id="front-point" autocomplete="off">${options}</select></label></p><div id="chosen" aria-live="polite">${cards}</div><details><summary>All ${front.length} points</summary>${all}</details>`,
  );
}
