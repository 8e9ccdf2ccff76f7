import type { Limits } from '@simkrig/acquisition';
import { additiveMatern, type Kernel } from '@simkrig/kernels';
import { fitPosterior, type PosteriorOptions, type ResponsePosterior } from '@simkrig/models';
import type { Assessment, Context } from '../../method.js';
import { dataOf, seedsAt, structureOf, targetRows, toKernel } from '../../parts/rows.js';
import { warmStart } from '../../parts/warm-start.js';
import { type ByOutput, type Marginals, mapOutputs, type Worth, worthOf } from '../../parts/worth.js';
import type { Site, Summary } from '../../runs/site.js';
import { type Box, isInBox } from '../../space/box.js';
import type { Candidate } from '../../space/domain.js';
import { restrict } from '../../space/restrict.js';
import { withoutCliffs } from './cliffs.js';
import { hasManyVariables } from './schedule.js';
import { thinOut } from './spread.js';
import { DRAWS_FOR_MANY, MOST_SITES, SITES_AT_FULL_DRAWS, STEPS_FOR_MANY } from './tuning.js';

const FEWEST_DRAWS = 3;

export interface PosteriorSettings {
  readonly draws: number;
  readonly averaging: boolean;
  readonly noiseRegressor: boolean;
  /** Whether the simulator has shown no noise. */
  readonly exact: boolean;
  /** Keeps these fits' warm starts apart from others'. */
  readonly prefix?: string;
}

/** An average over input distributions needs one smooth surface, with no nugget. */
export function kernelOf({ model, scenarios }: Context): Kernel {
  return toKernel(model.kernel ?? (scenarios ? 'matern52' : additiveMatern()));
}

/** The context inside a box. */
export function narrow(context: Context, box: Box): Context {
  const inside = (site: Site): boolean => isInBox(box, site);
  const { sites, pending, domain, space } = context;
  const boxed = {
    ...context,
    sites: sites.filter(inside),
    pending: pending.filter(inside),
    domain: restrict(domain, space, box, sites),
  };
  return withoutCliffs(boxed, true);
}

export type Appraisal = Worth & { readonly outputs: ByOutput<Marginals> };

/** The posterior of every output, from the sites of one context. Means and variances are on their linked scales. */
export class Posteriors implements ByOutput<ResponsePosterior> {
  /** With the sites in the box only. */
  readonly context: Context;
  readonly #outside: readonly Site[];
  readonly objective: ResponsePosterior;
  readonly constrained: readonly ResponsePosterior[];
  /** The constraints' limits, on those scales too. */
  readonly limits: readonly Limits[];

  constructor(
    everywhere: Context,
    readonly box: Box,
    readonly settings: PosteriorSettings,
  ) {
    const inside = narrow(everywhere, box);
    // Without noise a crowd of sites says no more than a few.
    const context = settings.exact ? { ...inside, sites: thinOut(inside.sites, MOST_SITES, inside) } : inside;
    this.context = context;
    const modelled = new Set(context.sites);
    this.#outside = settings.exact ? [] : everywhere.sites.filter((site) => !modelled.has(site));
    this.objective = this.#fit('objective', (site) => site, 'high', settings.noiseRegressor);
    this.constrained = context.constraints.map(({ max }, c) =>
      this.#fit(`constraint${c}`, (site) => site.constrained[c], max === undefined ? 'low' : 'high', false),
    );
    this.limits = context.constraints.map(({ min = -Infinity, max = Infinity }, c) => ({
      min: this.constrained[c].toLinked(min),
      max: this.constrained[c].toLinked(max),
    }));
  }

  /** The sites whose own runs contradicted the objective's model. */
  get overruled(): Site[] {
    return this.objective.overruled.map((i) => this.context.sites[i]);
  }

  /** With `draws`, from that many models only, which is cheaper. */
  appraise(candidates: readonly Candidate[], draws?: number): Appraisal {
    const rows = targetRows(candidates, this.context);
    const outputs = mapOutputs(this, (posterior) => posterior.marginals(rows, draws));
    return { outputs, ...worthOf(outputs, this.limits, this.objective.scale) };
  }

  /** One of the appraised candidates, in the user's units. */
  assess({ point, x }: Candidate, { outputs, logFeasible }: Appraisal, index: number): Assessment {
    const constrained = this.constrained.map((posterior, c) =>
      unlink(posterior, outputs.constrained[c], index),
    );
    const feasibility = Math.exp(logFeasible[index]);
    const objective = unlink(this.objective, outputs.objective, index);
    return { point, x, ...objective, ...(constrained.length > 0 && { feasibility, constrained }) };
  }

  #fit(
    name: string,
    output: (site: Site) => Summary,
    bad: PosteriorOptions['bad'],
    regresses: boolean,
  ): ResponsePosterior {
    const { context, box } = this;
    const { averaging, exact, draws, prefix = '' } = this.settings;
    const runsOf = (site: Site): readonly number[] => (exact ? [output(site).mean] : output(site).values);
    const start = warmStart(context, prefix + name, 1);
    const regressorStart = warmStart(context, `${prefix}noiseLink`, 1);
    const affordable = Math.max(
      FEWEST_DRAWS,
      Math.round((draws * SITES_AT_FULL_DRAWS) / context.sites.length),
    );
    const isMany = hasManyVariables(context);
    const posterior = fitPosterior(
      {
        ...dataOf(context, output, exact),
        values: context.sites.map(runsOf),
        seedsAt: exact ? undefined : seedsAt(context),
      },
      {
        ...structureOf(context, kernelOf(context)),
        ...start.options,
        ranges: box.low.map((low, j) => [low, box.high[j]]),
        surroundings: { x: this.#outside.map(({ x }) => [...x]), values: this.#outside.map(runsOf) },
        perLevel: true,
        // An average over input distributions must be taken on the output's own scale.
        bad: context.scenarios ? undefined : bad,
        draws: Math.min(draws, isMany ? DRAWS_FOR_MANY : affordable),
        ...(isMany && { mostSteps: STEPS_FOR_MANY, starts: 0 }),
        averaging,
        rng: context.rng,
        regressor:
          regresses && !isMany
            ? { ...structureOf(context, 'matern52'), ...regressorStart.options }
            : undefined,
      },
    );
    start.remember(posterior.model);
    if (posterior.regressor) regressorStart.remember(posterior.regressor);
    return posterior;
  }
}

function unlink(
  posterior: ResponsePosterior,
  { mean, variance }: Marginals,
  index: number,
): { mean: number; sd: number } {
  const at = (sds: number): number => posterior.fromLinked(mean[index] + sds * Math.sqrt(variance[index]));
  return { mean: at(0), sd: (at(1) - at(-1)) / 2 };
}
