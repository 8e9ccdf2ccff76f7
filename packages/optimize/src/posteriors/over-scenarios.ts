// With scenarios, an aim sees each output as taken over them, so it needs to know nothing of them.
import type { Quantity } from '@simkrig/models';
import { argMax, argMin, sumOf } from '@simkrig/stats';
import {
  type Box,
  type Candidate,
  distinct,
  isInBox,
  type MemorySlot,
  memorySlot,
  type Request,
} from '@simkrig/study/internal';
import * as z from 'zod/mini';
import { covarianceOf } from '../given/combine.js';
import type { NamedScenarios } from '../given/scenarios.js';
import type { Context } from '../method.js';
import { expectRuns, jointAt, shiftsFrom } from './batch-outcomes.js';
import { Combined } from './combined.js';
import { jointContext } from './joint.js';
import { confidenceIn, type Marginals, type Outlook } from './outlook.js';
import { type Limit, type Observed, type Output, observedIn } from './outputs.js';
import type { PosteriorSettings } from './parts.js';
import { FittedPosteriors, narrow, type Posteriors } from './posteriors.js';
import { targetRows, visited } from './rows.js';

/** For a regret: each scenario's own best setting in one objective, encoded. A result's figures rest on the same ones. */
export const leastSlot = ({ key }: Output, prefix: string = ''): MemorySlot<number[][]> =>
  memorySlot(`${prefix}least ${key}`, z.array(z.array(z.number())));

/** A scenario's best is sought among so many points at each of these distances, the first being all over. */
const [TRIED_EACH, RADII, DRAWS] = [60, [1, 0.15, 0.04, 0.01], 3];
/** Only so many of the latest runs that are still out are allowed for. */
const MOST_AHEAD = 40;
/** A limit that is so many sds away counts e⁻¹ times as much as one that is just met. */
const RELEVANT_SDS = 3;
/** The runs at one point are shared out in at most so many lots. */
const MOST_LOTS = 12;

export function posteriorsIn(
  everywhere: Context,
  box: Box,
  settings: PosteriorSettings,
  whole: Context = everywhere,
): Posteriors {
  return everywhere.namedScenarios
    ? new OverScenarios(everywhere.namedScenarios, everywhere, box, settings, whole)
    : new FittedPosteriors(everywhere, box, settings, whole);
}

class OverScenarios implements Posteriors {
  readonly context: Context;
  readonly observed: Observed;
  readonly fitted: FittedPosteriors;
  readonly each: readonly Combined[];
  readonly exact: readonly boolean[];
  /** A point that was run is not thereby known in every scenario. */
  readonly isNoiseless = false;
  readonly #limits: readonly Limit[];
  /** For a regret: the joint points that may turn out to be a scenario's best. */
  readonly #hopes: Candidate[] = [];

  constructor(
    private readonly scenarios: NamedScenarios,
    everywhere: Context,
    readonly box: Box,
    readonly settings: PosteriorSettings,
    readonly whole: Context,
  ) {
    this.context = narrow(everywhere, box);
    this.observed = observedIn(everywhere);
    const modelled = new Set(this.context.sites);
    const sites = everywhere.sites.filter((site) => modelled.has(site) || !isInBox(box, site));
    const joint = jointContext({ ...everywhere, sites });
    this.fitted = new FittedPosteriors(joint, scenarios.jointBox(box), settings, jointContext(whole));
    const { outputs, limits } = this.observed;
    const linked = this.fitted.outlookOf([]).limits;
    this.#limits = limits.map(({ output }, c) => ({ ...linked[c], output }));
    const fits = outputs.map(({ key }) => this.fitted.observed.outputs.findIndex((own) => own.key === key));
    const [latest] = targetRows(this.context.sites.slice(-1), this.context);
    this.exact = fits.map((k) => this.fitted.exact[k]);
    this.each = outputs.map((output, k) => {
      const { over = 'mean' } = output;
      const least = over === 'regret' ? this.#leastOf(output, k) : undefined;
      const limits = this.#limits.find((own) => own.output === k);
      return new Combined(this.fitted.each[fits[k]], scenarios, { over, limits, least }, latest);
    });
  }

  get objectives(): readonly Quantity[] {
    return this.each.slice(0, this.observed.objectives.length);
  }

  fittedAt(candidate: Candidate): Candidate {
    const places = this.scenarios.inEach(candidate);
    const isMean = this.scenarios.over === 'mean';
    const shares = isMean
      ? this.scenarios.each.map(({ weight }) => weight)
      : this.fitted.at(places, 1).outputs[0].mean;
    return places[argMax(shares)];
  }

  at(candidates: readonly Candidate[], draws?: number): Outlook {
    const rows = targetRows(candidates, this.context);
    return this.outlookOf(this.each.map((own) => own.marginals(rows, draws)));
  }

  outlookOf<Each extends Marginals>(outputs: readonly Each[]): Outlook<Each> {
    return {
      outputs,
      objectives: this.objectives,
      limits: this.#limits,
      confidence: confidenceIn(this.context),
    };
  }

  /** Each lot goes where it lowers the sds at this point most, as shares of their outputs' spreads. A limit that is far off counts little. */
  requestsAt(candidate: Candidate, count: number, ahead: readonly Request[], least: number): Request[] {
    const { scenarios } = this;
    const options = [...scenarios.inEach(candidate), ...this.#hopes];
    const out = ahead.slice(-MOST_AHEAD).filter(({ draw }) => draw !== undefined);
    const others = targetRows([...options, ...out.map((own) => scenarios.jointRequest(own))], this.context);
    const views = this.each.map((combined, k) => {
      const rows = combined.rowsAt(targetRows([candidate], this.context)[0]);
      const joint = jointAt(combined.ofRuns, [...rows, ...others]);
      for (const [i, own] of out.entries()) expectRuns(joint, rows.length + options.length + i, own.count);
      const covariance = (a: number, b: number): number => joint.covariance.data[a * joint.mean.length + b];
      const value = combined.combine(joint.mean, covariance);
      const sd = Math.sqrt(covarianceOf(value, value, covariance));
      const weight = sd > 0 ? this.#relevance(k, value.mean, sd) / (sd * combined.scale) : 0;
      return { joint, value, weight, first: rows.length };
    });
    // Without noise, a second run in one scenario tells nothing.
    const lot = this.fitted.isNoiseless ? 1 : Math.max(least, Math.ceil(count / MOST_LOTS));
    const counts = options.map(() => 0);
    for (let left = count; left > 0; left -= lot) {
      const runs = Math.min(lot, left);
      const gains = options.map((_, option) =>
        sumOf(views, ({ joint, value, weight, first }) => {
          const shifts = shiftsFrom(joint, first + option, runs);
          return weight * sumOf(value.slopes, ({ position, slope }) => slope * shifts[position]) ** 2 || 0;
        }),
      );
      const best = gains.some((gain) => gain > 0) ? argMax(gains) : argMin(counts);
      counts[best] += runs;
      for (const { joint, first } of views) expectRuns(joint, first + best, runs);
    }
    return options.flatMap((own, option) =>
      counts[option] > 0 ? { ...scenarios.placeOf(own), count: counts[option] } : [],
    );
  }

  #relevance(output: number, mean: number, sd: number): number {
    const limit = this.#limits.find((own) => own.output === output);
    if (!limit) return Number(this.observed.outputs[output].isObjective);
    const sds = Math.min(Math.abs(mean - limit.min), Math.abs(mean - limit.max)) / sd;
    return Math.exp(-((sds / RELEVANT_SDS) ** 2));
  }

  /** The joint row of the lowest mean in each scenario, among the settings that probably keep its limits. */
  #leastOf(output: Output, k: number): (readonly number[])[] {
    const { context, scenarios } = this;
    const { domain, rng, safe, constraints } = context;
    const slot = leastSlot(output, this.settings.prefix);
    const before = slot.read(context)?.flatMap((row) => domain.nearest(row) ?? []) ?? [];
    const found = scenarios.each.map((_, s) => {
      let pool = [...visited(context), ...before];
      let [best, hope] = [pool[0], pool[0]];
      for (const radius of RADII) {
        const added =
          radius === 1 ? domain.sample(TRIED_EACH, rng) : domain.around(best, radius, TRIED_EACH, rng);
        pool = distinct([...pool, ...safe(added)]);
        const { outputs, limits } = this.fitted.at(
          pool.map((own) => scenarios.jointAt(own, s)),
          DRAWS,
        );
        const own = limits.filter((_, c) => constraints[c].over !== 'mean');
        const keeps = (i: number): boolean =>
          own.every(
            ({ output, min, max }) => outputs[output].mean[i] >= min && outputs[output].mean[i] <= max,
          );
        const isOpen = !pool.some((_, i) => keeps(i));
        const { mean, variance } = outputs[k];
        const lowestBy = (sds: number): Candidate =>
          pool[
            argMin(
              mean.map((value, i) => (isOpen || keeps(i) ? value - sds * Math.sqrt(variance[i]) : Infinity)),
            )
          ];
        [best, hope] = [lowestBy(0), lowestBy(2)];
        pool = [best, hope];
      }
      this.#hopes.push(scenarios.jointAt(hope, s));
      return best;
    });
    slot.write(
      context,
      found.map(({ x }) => [...x]),
    );
    return targetRows(
      found.map((own, s) => scenarios.jointAt(own, s)),
      context,
    );
  }
}
