import type { Diagnostics, Metamodel, NestedSettings, Settings, SobolIndex } from '@simkrig/models';
import { formatChance } from '../format.js';
import { overWords } from '../given-text.js';
import { type Html, html, section, table } from '../html.js';
import { describeLimits, showEstimate, verdictOn, verdictWords } from '../limits.js';
import type { StudyOutcome } from '../outcome.js';
import { paragraphs } from '../page.js';
import {
  describeMeasure,
  describeSettings,
  formatPercent,
  formatValue,
  mainTable,
  summarize,
  technicalFindings,
} from '../text.js';

export interface Failure<Point = Settings> {
  readonly point: Point;
  readonly error: string;
}

/** `comparison` takes the place of the settings, and of the sentences whose figures it has. */
export function studyAnswer(result: StudyOutcome<NestedSettings>, comparison?: Html): Html {
  const { heading, findings: all } = summarize(result);
  const technical = technicalFindings(result);
  const findings = all.filter((own) => !technical.includes(own));
  const settings = Object.entries(result.best).map(
    ([name, value]) => html`<div><dt>${name}</dt><dd>${formatValue(value)}</dd></div>`,
  );
  const [header, ...rows] = mainTable(result);
  const main = header && table(header, rows);
  if (result.plan || result.region)
    return html`<h1>${heading}</h1>${result.plan && main}<p class="lead">${findings[0]}</p>${result.region && main}${paragraphs(findings.slice(1))}`;
  const list = result.goal !== 'predict' && html`<dl class="settings">${settings}</dl>`;
  const leading = Object.keys(result.objectives ?? {}).length || 1;
  const lead = findings.slice(0, leading).map((finding) => html`<p class="lead">${finding}</p>`);
  const rest = findings
    .slice(leading)
    .filter(
      (finding) =>
        !/^(Expected |By its formula|The (probability that a run|.+ of .+, with its 95% interval))/.test(
          finding,
        ),
    );
  if (comparison)
    return html`<h1>${heading}</h1>${lead}${comparison}${rest.map((finding) => html`<p>${finding}</p>`)}`;
  return html`<h1>${heading}</h1>${result.improvement ? [lead, list] : [list, lead]}${main}
${findings.slice(leading).map((finding) => html`<p>${finding}</p>`)}`;
}

export function modelAnswer(
  { response, kriging }: Metamodel,
  checks: Diagnostics,
  indices: readonly SobolIndex[],
): Html {
  const { n } = kriging.data;
  const [top] = indices.toSorted((a, b) => b.total - a.total);
  return html`<h1>A model of ${response}</h1>
<p class="lead">Predicting each point from the others, it explains ${formatPercent(Math.max(0, checks.explained))} of the variation, with a typical error of ${formatValue(checks.rmse, 2)}.</p>
<p>Fitted to ${Array.from(n).reduce((sum, count) => sum + count)} runs at ${n.length} distinct points.${indices.length > 1 && top.total > 0 && ` ${top.name} matters most.`}</p>`;
}

export function runnersUp({
  runnersUp: others,
  objective,
  goal,
  best,
  measure,
  over,
}: StudyOutcome<NestedSettings>): Html | false {
  const names = Object.keys(best);
  const areNamed = others.some(({ name }) => name !== undefined);
  const rows = others.map(({ name: own = '', point, mean, interval, feasibility }) => [
    ...(areNamed ? [own] : []),
    ...names.map((name) => formatValue(point[name])),
    showEstimate({ mean, interval }),
    ...(feasibility === undefined ? [] : [formatChance(feasibility)]),
  ]);
  const chance = others[0]?.feasibility === undefined ? [] : ['chance of meeting the constraints'];
  return (
    goal !== 'predict' &&
    others.length > 0 &&
    section(
      'Runners-up',
      'The next best of the points that were run.',
      table(
        [
          ...(areNamed ? ['candidate'] : []),
          ...names,
          `${over === 'regret' ? 'worst regret in ' : ''}${describeMeasure(objective, measure)}${overWords({ over })} (95% interval)`,
          ...chance,
        ],
        rows,
      ),
    )
  );
}

export function constraints({ constraints: all = {} }: StudyOutcome<NestedSettings>): Html | false {
  const rows = Object.entries(all).map(([name, own]) => {
    const { mean, interval, probability, chance, scenario } = own;
    const limits = probability === undefined ? own : { min: probability };
    return [
      (probability === undefined ? name : `share of runs with ${name} ${describeLimits(own)}`) +
        (scenario === undefined ? overWords(own) : ` in ${scenario}`),
      describeLimits(limits),
      showEstimate({ mean, interval }),
      html`<span data-verdict="${verdictOn(interval, limits)}">${verdictWords(own, limits, chance)}</span>`,
    ];
  });
  return (
    rows.length > 0 &&
    section(
      'Constraints',
      'These are the limits at the recommended settings.',
      table(['output', 'limit', 'expected (95% interval)', 'verdict'], rows),
    )
  );
}

const MOST_FAILURES = 20;

export function failedRuns(failures: readonly Failure<NestedSettings>[]): Html | false {
  const byPoint = new Map<string, { error: string; count: number }>();
  for (const { point, error } of failures) {
    const where = describeSettings(point);
    byPoint.set(where, {
      error: byPoint.get(where)?.error ?? error,
      count: (byPoint.get(where)?.count ?? 0) + 1,
    });
  }
  const rows = [...byPoint]
    .slice(0, MOST_FAILURES)
    .map(([where, { error, count }]) => [where, count, html`<pre>${error}</pre>`]);
  const explanation = `${failures.length} runs at ${byPoint.size} points failed, and are not in the model.${byPoint.size > MOST_FAILURES ? ` These are the first ${MOST_FAILURES} points.` : ''}`;
  return (
    failures.length > 0 &&
    section('Failed runs', explanation, table(['settings', 'runs', 'first error'], rows))
  );
}
