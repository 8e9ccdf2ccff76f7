// A drawn study whose last variables are no decisions, but scenarios' values or conditions.
import type { Point, StudyOptions } from '@simkrig/optimize';
import { createRandom } from '@simkrig/stats';
import { optionsOf } from './options.js';
import type { Recipe } from './recipe.js';
import { World } from './world.js';

const MOST_SCENARIOS = 5;

export function worldWithGiven(recipe: Recipe, names: readonly string[]): World {
  const { question, variable } = recipe.given as NonNullable<Recipe['given']>;
  const isOfPoint = !/plan|region/.test(question);
  const further = question === 'plan in scenarios' ? [variable, 'real' as const] : [variable];
  return new World(
    {
      ...recipe,
      variables: [...recipe.variables.slice(0, names.length - further.length), ...further],
      aim: isOfPoint && recipe.aim === 'front' ? 'front' : 'best',
      method: 'auto',
      guarantee: undefined,
      ...(question.startsWith('region') && { limit: recipe.limit ?? 'max', risk: undefined }),
    },
    names,
  );
}

const only = (point: Point, names: readonly string[]): Point =>
  Object.fromEntries(names.map((name) => [name, point[name]]));

/** The world's last variable, at up to five different values. */
export function scenariosOf({
  space,
  recipe,
}: World): Pick<StudyOptions, 'weights'> & { scenarios: Record<string, Point> } {
  const rng = createRandom(recipe.seed, 'scenarios');
  const last = Object.keys(space.variables).slice(-1);
  const drawn = Array.from({ length: 1 + rng.integer(MOST_SCENARIOS) }, () => only(space.draw(rng), last));
  const each = [...new Map(drawn.map((own) => [JSON.stringify(own), own])).values()];
  const byName = <Value>(valueFor: (own: Point) => Value): Record<string, Value> =>
    Object.fromEntries(each.map((own, s) => [`case <${s}>`, valueFor(own)]));
  return {
    scenarios: byName((own) => own),
    weights: rng.integer(2) ? byName(() => 1 + rng.integer(9)) : undefined,
  };
}

export function givenOptionsOf(world: World): StudyOptions {
  const { question } = world.recipe.given as NonNullable<Recipe['given']>;
  const { space: all, start, candidates, objective, goal, ...rest } = optionsOf(world);
  const [isPlan, isRegion] = ['plan', 'region'].map((own) => question.startsWith(own));
  const hasScenarios = question !== 'plan' && question !== 'region';
  const open = Object.keys(all).slice(0, hasScenarios ? -1 : undefined);
  const conditions = isPlan || question === 'region' ? open.slice(-1) : [];
  const settings = open.filter((name) => !conditions.includes(name));
  const variablesNamed = (names: readonly string[]): StudyOptions['space'] =>
    Object.fromEntries(names.map((name) => [name, all[name]]));
  const chosen = (point: Point): Point => only(point, isPlan ? settings : open);
  const limits = Object.entries(rest.constraints ?? {}).map(([name, own]) => {
    const isOfMean = hasScenarios && own.probability === undefined && world.recipe.seed % 4 === 1;
    return [name, isOfMean ? { ...own, over: 'mean' } : own];
  });
  return {
    ...rest,
    ...(isRegion ? { goal: 'region' } : { objective, goal }),
    space: variablesNamed(settings),
    ...(limits.length > 0 && { constraints: Object.fromEntries(limits) }),
    ...(conditions.length > 0 && { conditions: variablesNamed(conditions) }),
    ...(hasScenarios && scenariosOf(world)),
    ...((question === 'worst' || question === 'regret') && { over: question }),
    ...(start && { start: [start].flat().map(chosen) }),
    ...(candidates && { candidates: candidates.map(chosen) }),
  };
}
