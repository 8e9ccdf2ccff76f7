// Simulators with the kinds of data that people really have, and their likelihoods.
import type { Observed } from '@simkrig/calibrate';
import { logNormalCdf, logSumExp, type Random, sumOf } from '@simkrig/stats';
import { EVENT_SIMULATORS, type EventSimulator, type Outputs } from '../calibration/simulators.js';
import { poisson } from '../kinds/draws.js';

type Point = Readonly<Record<string, number>>;
type Series = readonly number[];

export interface RankedModel extends Pick<EventSimulator, 'space' | 'run' | 'observe'> {
  readonly budget: number;
  /** Of the observation `y`, up to a constant. */
  logLikelihood?(point: Point, y: Series): number;
  /** Real systems that the simulator cannot stand for. */
  readonly spoilers?: Readonly<Record<string, (point: Point, rng: Random) => Observed>>;
}

const repeat = (count: number, make: (index: number) => number): number[] =>
  Array.from({ length: count }, (_, i) => make(i));
const logNormal = (value: number, mean: number, sd: number): number =>
  -Math.log(sd) - ((value - mean) / sd) ** 2 / 2;
const noisy = (means: Series, sd: number, rng: Random): { y: number[] } => ({
  y: means.map((mean) => rng.normal(mean, sd)),
});
const logNormals = (y: Series, means: Series, sd: number): number =>
  sumOf(y, (own, t) => logNormal(own, means[t], sd));

const [BEDS, WARD_SD] = [50, 8];

const cap: RankedModel = {
  space: { demand: { min: 10, max: 90 } },
  budget: 200,
  run: ({ demand }, rng) => ({ y: Math.min(BEDS, rng.normal(demand, WARD_SD)) }),
  logLikelihood: ({ demand }, [y]) =>
    y === BEDS ? logNormalCdf((demand - BEDS) / WARD_SD) : logNormal(y, demand, WARD_SD),
};

const rain: RankedModel = {
  space: { wet: { min: 0.05, max: 0.8 }, depth: { min: 1, max: 20, scale: 'log' } },
  budget: 300,
  run: ({ wet, depth }, rng) => ({ y: repeat(40, () => (rng.uniform() < wet ? rng.exponential(depth) : 0)) }),
  logLikelihood: ({ wet, depth }, y) =>
    sumOf(y, (own) => (own === 0 ? Math.log1p(-wet) : Math.log(wet / depth) - own / depth)),
};

const modes: RankedModel = {
  space: { x: { min: 0, max: 16 } },
  budget: 200,
  run: ({ x }, rng) => ({ y: rng.normal(x * Math.cos(x), 0.3) }),
  logLikelihood: ({ x }, [y]) => logNormal(y, x * Math.cos(x), 0.3),
};

const decay = ({ start, rate }: Point): number[] => repeat(50, (t) => start * Math.exp((-rate * t) / 50));
const [GLITCH_CHANCE, GLITCH_SD] = [0.08, 25];

const glitches: RankedModel = {
  space: { start: { min: 5, max: 20 }, rate: { min: 0.2, max: 3 } },
  budget: 300,
  run: (point, rng) => ({
    y: decay(point).map((mean) => rng.normal(mean, rng.uniform() < GLITCH_CHANCE ? GLITCH_SD : 0.5)),
  }),
  logLikelihood: (point, y) =>
    sumOf(decay(point), (mean, t) =>
      logSumExp([
        Math.log1p(-GLITCH_CHANCE) + logNormal(y[t], mean, 0.5),
        Math.log(GLITCH_CHANCE) + logNormal(y[t], mean, GLITCH_SD),
      ]),
    ),
};

const wave = ({ cycles, height }: Point, phase: number): number[] =>
  repeat(48, (t) => height * Math.sin(2 * Math.PI * ((cycles * t) / 48 + phase)));
const PHASES = 24;

const oscillation: RankedModel = {
  space: { cycles: { min: 2, max: 20 }, height: { min: 0.8, max: 2 } },
  budget: 300,
  run: (point, rng) => noisy(wave(point, rng.uniform()), 0.8, rng),
  logLikelihood: (point, y) => logSumExp(repeat(PHASES, (k) => logNormals(y, wave(point, k / PHASES), 0.8))),
  spoilers: {
    shape: (point, rng) =>
      noisy(
        wave(point, 0).map((own, t) => own + 2 * Math.sin(t / 7.6)),
        0.8,
        rng,
      ),
    spread: (point, rng) => noisy(wave(point, rng.uniform()), 1.8, rng),
  },
};

const pulse = ({ height, width }: Point, at: number): number[] =>
  repeat(40, (t) => height * Math.exp(-(((t - at) / width) ** 2) / 2));

const peak: RankedModel = {
  space: { height: { min: 4, max: 20 }, width: { min: 1, max: 4 } },
  budget: 300,
  run: (point, rng) => noisy(pulse(point, rng.uniform(8, 20)), 1, rng),
  logLikelihood: (point, y) => logSumExp(repeat(120, (k) => logNormals(y, pulse(point, 8.05 + k / 10), 1))),
  spoilers: {
    timing: (point, rng) => noisy(pulse(point, 30), 1, rng),
    shape: (point, rng) =>
      noisy(
        pulse(point, 10).map((own, t) => own + pulse(point, 24)[t]),
        1,
        rng,
      ),
  },
};

const seasons = ({ level, swing }: Point, length: number, late: number = 0): number[] =>
  repeat(length, (t) => level + swing * Math.sin(2 * Math.PI * (t / length - late)));

function yearOf(length: number, budget: number): RankedModel {
  return {
    space: { level: { min: 0, max: 10 }, swing: { min: 1, max: 4 } },
    budget,
    run: (point, rng) => noisy(seasons(point, length), 1, rng),
    logLikelihood: (point, y) => logNormals(y, seasons(point, length), 1),
    spoilers: {
      shape: (point, rng) =>
        noisy(
          seasons(point, length).map((own, t) => own + (4 * t) / length),
          1,
          rng,
        ),
      spread: (point, rng) => noisy(seasons(point, length), 2, rng),
      timing: (point, rng) => noisy(seasons(point, length, 0.15), 1, rng),
    },
  };
}

const growth = ({ first, rate }: Point): number[] => repeat(24, (day) => first * Math.exp(rate * day));

const counts: RankedModel = {
  space: { first: { min: 1, max: 30, scale: 'log' }, rate: { min: -0.1, max: 0.1 } },
  budget: 200,
  run: (point, rng) => ({ y: growth(point).map((mean) => poisson(rng, mean)) }),
  logLikelihood: (point, y) => sumOf(growth(point), (mean, day) => y[day] * Math.log(mean) - mean),
  spoilers: { spread: (point, rng) => ({ y: growth(point).map((mean) => 6 * poisson(rng, mean / 6)) }) },
};

const rowsOf = (draw: () => number): Observed => ({ y: { value: repeat(40, draw), rows: 'runs' } });

const realRuns: RankedModel = {
  space: { centre: { min: 0, max: 100 }, spread: { min: 1, max: 10 } },
  budget: 300,
  run: ({ centre, spread }, rng): Outputs => ({ y: rng.normal(centre, spread) }),
  observe: ({ centre, spread }, rng) => rowsOf(() => rng.normal(centre, spread)),
  logLikelihood: ({ centre, spread }, y) => sumOf(y, (own) => logNormal(own, centre, spread)),
  spoilers: { spread: ({ centre }, rng) => rowsOf(() => rng.normal(centre, 40)) },
};

export const MODELS: Readonly<Record<string, RankedModel>> = {
  cap,
  rain,
  modes,
  glitches,
  oscillation,
  peak,
  counts,
  'real runs': realRuns,
  '365 days': yearOf(365, 100),
  queue: { ...EVENT_SIMULATORS.queue, budget: 300 },
  epidemic: { ...EVENT_SIMULATORS.epidemic, budget: 300 },
};

/** For the time and the memory that the longest series takes. */
export const LONGEST: RankedModel = yearOf(2000, 200);
