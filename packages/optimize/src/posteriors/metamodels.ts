// A study's metamodel takes the user's own units and sign, and every figure of a result is read from one.

import { fitKriging, type KrigingModel, KrigingPosterior, Metamodel } from '@simkrig/models';
import type { Candidate, Place } from '@simkrig/study/internal';
import type { Assessment, Context } from '../method.js';
import { type Output, observedIn } from './outputs.js';
import { dataOf, rowOf, structureOf } from './rows.js';

/** A pool shows less skew than it has, so that counts this many times. With so many tail runs, a variance is doubled. */
const [LEAN, DOUBTFUL_TAIL_RUNS] = [1.5, 3];

export function naturalRow(place: Place, context: Context): number[] {
  return rowOf({ ...place, x: context.space.whole.naturalRow(place.point) }, context);
}

/** `fitted` takes encoded points, and is of the values that the sites hold. */
export function inUsersUnits(
  fitted: KrigingPosterior,
  { unit, shape, kind }: Output,
  context: Context,
): KrigingPosterior {
  const rows = [...context.sites, ...(context.cheaper ?? [])].map((site) => naturalRow(site, context));
  const { units: columns, whole, inputs } = context.space;
  const held = whole.inputs.flatMap(({ name }, j) => (inputs.some((own) => own.name === name) ? [] : j));
  const posterior = fitted.inUnits({ columns, response: unit, ...(held.length > 0 && { held }) }, rows, kind);
  if (!shape) return posterior;
  // A tail that has not shown its worst looks both low and sure, and its variance rests on few runs.
  const factor = Math.sqrt(1 + DOUBTFUL_TAIL_RUNS / Math.max(1, shape.tailRuns));
  return posterior.widened({ skewness: LEAN * shape.runSkewness, factor });
}

export function toMetamodel(posterior: KrigingModel, { name, measure }: Output, context: Context): Metamodel {
  const fixed = rowOf({ point: {}, x: [] }, context);
  return new Metamodel({ response: name, measure, inputs: context.space.modelInputs, fixed }, posterior);
}

/** The default model of all runs, which is made for predicting everywhere. */
export function fitSurface(
  context: Context,
  output: Output = observedIn(context).outputs[0],
  exact?: boolean,
): KrigingPosterior {
  const options = { ...structureOf(context, context.model.kernel), kind: output.heldKind };
  return fitKriging(dataOf(context, output, exact), options) as KrigingPosterior;
}

/** That model, in the user's units and under the user's names. */
export function surfaceModel(context: Context, output: Output, exact?: boolean): Metamodel {
  return toMetamodel(inUsersUnits(fitSurface(context, output, exact), output, context), output, context);
}

export function beliefOf(kriging: KrigingModel, rows: number[][]): ReturnType<KrigingPosterior['belief']> {
  if (kriging instanceof KrigingPosterior) return kriging.belief(rows);
  const { mean, variance } = kriging.predict(rows);
  return { mean, variance, ...kriging.interval(rows) };
}

/** What a metamodel of the output says at these points, turned as the sites hold it. */
export function assessRuns(
  { kriging }: Metamodel,
  { unit }: Output,
  candidates: readonly Candidate[],
  context: Context,
): Assessment[] {
  const rows = candidates.map(({ point, x }) => naturalRow({ point, x }, context));
  const { mean, variance, low, high } = beliefOf(kriging, rows);
  const turn = (value: number): number => (value - unit.offset) * unit.scale;
  return candidates.map(({ point, x }, i) => {
    const [first, second] = [turn(low[i]), turn(high[i])];
    const interval = [Math.min(first, second), Math.max(first, second)] as const;
    return { point, x, mean: turn(mean[i]), sd: Math.sqrt(variance[i]), interval };
  });
}

/** Computes once for each context, so that a method's ranking and its models come from one fit. */
export function perContext<Value>(compute: (context: Context) => Value): (context: Context) => Value {
  const computed = new WeakMap<Context, Value>();
  return (context) => {
    if (!computed.has(context)) computed.set(context, compute(context));
    return computed.get(context) as Value;
  };
}
