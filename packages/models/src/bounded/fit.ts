// Runs at a bound are replaced by normal stand-ins on the linked scale, and the usual model is fitted to those.

import { Moments, sumOf } from '@simkrig/stats';
import { alone, predictMixture } from '../averaging/mixture.js';
import { condition, factorize } from '../core/conditioning.js';
import { compress } from '../core/inducing/compress.js';
import { chooseFrame, pointsOf, scaleSites } from '../data/frame.js';
import { intoRange, type Kind } from '../data/kind.js';
import type { KrigingOptions } from '../data/options.js';
import type { Site } from '../data/sites.js';
import { toHyperparameters } from '../estimation/hyperparameters.js';
import { fitSites, type Purpose } from '../fit/fit-sites.js';
import { leaveSitesOut, type ModelState, observeSites } from '../fit/state.js';
import { designEffect, linkAtBounds, withDispersion } from './choose.js';
import { type BoundedLink, dispersionAt, toBounded, toUnbounded } from './link.js';
import { type LinkedBelief, type Message, propagate, standIn } from './message.js';
import { areTooEven } from './too-even.js';

/** The sd that the priors expect of a surface of logarithms or logits. */
const LINKED_SCALE = 1.5;
/** Events that are taken as seen beforehand, in all. Without any, a surface with no event would sink for ever. */
const PRIOR_EVENTS = 0.25;
/** All messages change at once, so each goes only this share of the way. */
const DAMPING = 0.7;
const MOST_SWEEPS = 6;
/** The sweeps end once the linked means move by no more than this, in their own sds. */
const SETTLED = 0.05;
const SITES_PER_SLOPE = 4;
/** With more sites than this, the kernel is estimated twice and not three times. */
const MANY_SITES = 1000;
/** Runs that scatter less than this share of what events of their size would are no events, as a rounded formula is not. */
const LEAST_SCATTER = 0.3;

export interface BoundedFit {
  readonly state: ModelState;
  readonly link: BoundedLink;
}

/** Undefined unless the runs are noisy events at a bound of their kind. */
export function fitAtBounds(
  sites: readonly Site[],
  kind: Kind,
  options: KrigingOptions,
  purpose: Purpose,
): BoundedFit | undefined {
  const first = linkAtBounds(sites, kind);
  if (!first || areTooEven(sites, first, options, purpose)) return undefined;
  const messages = new Messages(sites, first);
  // The logits or logarithms of events are often nearly linear, as in a generalised linear model.
  const { trend = sites.length >= SITES_PER_SLOPE * (sites[0].x.length + 1) ? 'linear' : 'constant' } =
    options;
  const plain = chooseFrame(sites, { ...options, trend });
  const offset = trend === 'none' ? 0 : messages.level;
  const frame = { ...plain, scaling: { ...plain.scaling, offset, scale: LINKED_SCALE } };
  // Events say too little to choose a kernel or a warp.
  let own: KrigingOptions = {
    ...options,
    kernel: options.kernel ?? 'matern52',
    noise: 'sample',
    nu: undefined,
  };
  let state: ModelState | undefined;
  for (let round = sites.length > MANY_SITES ? 1 : 0; round < 3; round++) {
    state = fitSites(messages.standIns(), own, purpose, frame);
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      const { mean, variance } = leaveSitesOut(state);
      const moved = messages.sweep((i) => ({ mean: mean[i], variance: variance[i] }));
      state = withSites(state, messages.standIns());
      if (moved < SETTLED) break;
    }
    own = { ...own, start: toHyperparameters(state.fit.process, frame.scaling), starts: 0 };
  }
  const { link } = messages;
  const scatter = dispersionAt(link, toBounded(link, messages.level)) / link.size;
  if (!state || scatter < LEAST_SCATTER) return undefined;
  return { state: { ...state, surface: () => ({ level: 1 }) }, link };
}

/** What each site tells the model, and the dispersion, as both are improved in turn. */
class Messages {
  /** The linked mean of all runs. */
  readonly level: number;
  readonly #means: number[];
  readonly #designEffect: number;
  #levels: number[];
  #messages: Message[] = [];

  constructor(
    private readonly sites: readonly Site[],
    public link: BoundedLink,
  ) {
    const { min = -Infinity, max = Infinity, size } = link;
    const runs = sumOf(sites, ({ count }) => count);
    const nudge = (PRIOR_EVENTS * size) / runs;
    const [up, down] = [min, max].map((bound) => (Number.isFinite(bound) ? nudge : 0));
    this.#means = sites.map(({ mean }) => Math.min(max - down, Math.max(min + up, mean)));
    const pooled = sumOf(sites, ({ count }, i) => count * this.#means[i]) / runs;
    this.level = toUnbounded(link, pooled);
    this.#levels = sites.map(() => pooled);
    this.#designEffect = designEffect(sites);
    this.sweep(() => ({ mean: this.level, variance: LINKED_SCALE ** 2 }));
    this.link = link;
  }

  standIns(): Site[] {
    return this.sites.map((site, i) => standIn(site, this.#messages[i]));
  }

  /** Returns the root mean square of the moves of the linked means, in their sds. */
  sweep(byOthers: (site: number) => LinkedBelief): number {
    const { sites, link } = this;
    const moves: number[] = [];
    const scatters = sites.map((site, i) => {
      const others = byOthers(i);
      const runs = site.count / (this.#designEffect * dispersionAt(link, this.#levels[i]));
      const { message, scatter } = propagate(link, site, { mean: this.#means[i], runs }, others);
      const last = this.#messages[i] ?? message;
      const total = message.precision + 1 / others.variance;
      const linked = (message.pull + others.mean / others.variance) / total;
      moves.push((linked - toUnbounded(link, this.#levels[i])) ** 2 * total);
      this.#levels[i] = toBounded(link, linked);
      this.#messages[i] = {
        precision: last.precision + DAMPING * (message.precision - last.precision),
        pull: last.pull + DAMPING * (message.pull - last.pull),
      };
      return scatter;
    });
    this.link = withDispersion(link, scatters);
    return Math.sqrt(Moments.of(moves).mean);
  }
}

/** The same process, given other figures at the same points. */
function withSites(state: ModelState, sites: readonly Site[]): ModelState {
  const { frame, fit, approximation } = state;
  const data = observeSites(sites, scaleSites(frame, sites), 'sample', state.surface);
  if (!approximation) return { ...state, sites, fit: condition(fit.process, data) };
  const {
    process,
    data: { x },
  } = fit;
  const factorization = factorize(process.kernel.fill(process.values, x, x), 1, new Float64Array(x.rows));
  if (!factorization) return state;
  const unexplained = Moments.of(approximation.unexplained).mean;
  const compressed = compress(data, { process, x, factor: factorization.factor, unexplained });
  return {
    ...state,
    sites,
    fit: condition(process, compressed.data),
    approximation: { ...approximation, noise: data.noise, unexplained: compressed.unexplained },
  };
}

/** Stand-ins for further sites, each in the light of what the model says there. */
export function furtherStandIns({ state, link }: BoundedFit, added: readonly Site[]): Site[] {
  const { mean, spread } = predictMixture(alone(state), pointsOf(added), 'variance');
  return added.map((site, i) => {
    const runs = site.count / dispersionAt(link, toBounded(link, mean[i]));
    const evidence = { mean: intoRange(site.mean, { ...link, name: 'real' }), runs };
    return standIn(site, propagate(link, site, evidence, { mean: mean[i], variance: spread[i] }).message);
  });
}
