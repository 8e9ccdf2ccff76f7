// The sections of a study with scenarios, with conditions, or with the goal "region".
import {
  flatSettings,
  type Input,
  type Metamodel,
  type NestedSettings,
  type NumberInput,
  type Settings,
  type SobolIndex,
} from '@simkrig/models';
import { type Content, figures, html, section } from '../html.js';
import type { StudyOutcome } from '../outcome.js';
import {
  chancePlot,
  planPlot,
  type RegionView,
  regionMap,
  scenarioPlot,
  VERDICT_COLOURS,
} from '../plots/given.js';
import { describeSettings, formatValue } from '../text.js';
import { mainInputs } from './model.js';

type Outcome = StudyOutcome<NestedSettings>;

const [MOST_PLOTS, MOST_MAPPED] = [24, 3];

/** The scenario that plots of the model go through: the one that holds the answer back, or else the one that counts most. */
export function shownScenario({ scenarios = {}, bindingScenario }: Outcome): string | undefined {
  return (
    bindingScenario ?? Object.keys(scenarios).sort((a, b) => scenarios[b].weight - scenarios[a].weight)[0]
  );
}

/** The point that plots of the model go through. Any input that the result does not settle is at `middle`. */
export function shownPoint(result: Outcome, middle: Settings): Settings {
  const { best, scenarios, plan, region } = result;
  const planned = plan?.points[plan.points.length >> 1];
  const settings = region
    ? region.start?.point
    : planned
      ? { ...planned.settings, ...planned.conditions }
      : best;
  return {
    ...middle,
    ...flatSettings({ ...settings, ...scenarios?.[shownScenario(result) as string].values }),
  };
}

export function scenarioSection(result: Outcome): Content {
  const { scenarios, constraints = {} } = result;
  if (!scenarios || result.region) return false;
  const each = Object.entries(scenarios);
  const differs = (output: string): boolean =>
    new Set(each.map(([, { outputs }]) => formatValue(outputs[output].mean, 9))).size > 1;
  const plots = Object.keys(each[0][1].outputs)
    .filter(differs)
    .slice(0, MOST_PLOTS)
    .map((output) => {
      const limits = Object.hasOwn(constraints, output) ? constraints[output] : undefined;
      const isOfEach = limits?.scenario !== undefined && limits.probability === undefined;
      return scenarioPlot(
        each.map(([name, { outputs }]) => ({ name, ...outputs[output] })),
        output,
        isOfEach ? limits : undefined,
      );
    });
  return section(
    'In each scenario',
    `Each output that differs between them, at the recommended settings, with its 95% interval. A dashed red line is a limit. The plots further down are of "${shownScenario(result)}", and have the scenarios' values among their inputs.`,
    figures(plots),
  );
}

export function planSection(result: Outcome, { inputs }: Metamodel, through: Settings): Content {
  const { plan, playbook = [] } = result;
  if (!plan) return false;
  const varying = (point: NestedSettings): Input[] =>
    inputs.filter(
      (own) =>
        Object.hasOwn(flatSettings(point), own.name) &&
        ('levels' in own ? own.levels.length > 1 : own.min < own.max),
    );
  const [conditions, settings] = [plan.points[0].conditions, plan.points[0].settings].map(varying);
  const points = plan.points.map((own) => flatSettings({ ...own.conditions, ...own.settings }));
  const plots = settings
    .flatMap((setting) => conditions.map((condition) => ({ setting, condition })))
    .slice(0, MOST_PLOTS)
    .map(({ setting, condition }) =>
      planPlot(
        condition,
        setting,
        points,
        playbook.map((row) => ({
          range: row.conditions[condition.name],
          value: flatSettings(row.settings)[setting.name],
        })),
      ),
    );
  const scatter = conditions.length > 1 ? ' The other conditions vary too, and scatter the dots.' : '';
  const held = Object.fromEntries(conditions.map(({ name }) => [name, through[name]]));
  return section(
    'The plan',
    `The blue dots are the full plan, and orange is the playbook.${scatter} The plots further down go through the plan at ${describeSettings(held)}.`,
    figures(plots),
  );
}

export function regionSections(
  { region, best }: Outcome,
  model: Metamodel,
  indices: readonly SobolIndex[],
  view: Omit<RegionView, 'inputs' | 'confidence'>,
): Content {
  if (!region) return false;
  const whole = { ...view, inputs: model.inputs, confidence: region.confidence };
  const main = mainInputs(indices)
    .map(({ name }) => model.inputs.find((own) => own.name === name) as Input)
    .filter(
      (own) =>
        Object.hasOwn(flatSettings(best), own.name) &&
        ('levels' in own ? own.levels.length > 1 : own.min < own.max),
    );
  const mapped = main.filter((own): own is NumberInput => !('levels' in own)).slice(0, MOST_MAPPED);
  const runs = main.length === 2 ? model.kriging.data.x.map((row) => model.decode(row)) : [];
  const maps = mapped.flatMap((across, j) =>
    mapped.slice(j + 1).map((up) => regionMap(across, up, runs, whole)),
  );
  const legend = Object.entries(VERDICT_COLOURS).map(
    ([verdict, colour]) =>
      html`<span><b aria-hidden="true" style="color: ${colour}">■</b> the limits ${verdict}</span> `,
  );
  const star = region.start ? 'the start' : 'the middle of the space';
  return [
    maps.length > 0 &&
      section(
        'The map',
        `The star is ${star}. ${runs.length > 0 ? 'Dots are the points that were run.' : 'The other variables are held there.'} Any grey is what the rules do not allow.`,
        [html`<p>${legend}</p>`, figures(maps)],
      ),
    section(
      'One variable at a time',
      `The orange point is ${star}, and the dashed line is the confidence that was asked for.`,
      figures(main.map((input) => chancePlot(input, whole))),
    ),
  ];
}
