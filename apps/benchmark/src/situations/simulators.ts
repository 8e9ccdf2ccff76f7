// Simulators with a `load` that nobody chooses. Each has its expected values in closed form.
import type { Point, Variables } from '@simkrig/optimize';
import { createRandom, normalCdf, normalPdf, type Random, sumOf } from '@simkrig/stats';

export type Outputs = Record<'cost' | 'risk', number>;
type Numbers = Readonly<Record<string, number>>;

export interface Situated {
  readonly space: Variables;
  readonly load: { readonly min: number; readonly max: number };
  /** The most `risk` that is allowed. A search keeps to it only if the simulator `isLimited`, and a region always does. */
  readonly limit: number;
  readonly isLimited: boolean;
  /** How its cost is taken over scenarios. */
  readonly over: 'mean' | 'worst';
  means(point: Numbers): Outputs;
  run(point: Numbers, rng: Random): Outputs;
}

const averageOf = (count: number, draw: () => number): number =>
  sumOf(Array.from({ length: count }, draw)) / count;

function poisson(mean: number, rng: Random): number {
  let count = 0;
  for (let time = rng.exponential(); time < mean; time += rng.exponential()) count++;
  return count;
}

/** E (D - stock)⁺ for a normal demand. */
function shortfall(stock: number, mean: number, sd: number): number {
  const z = (stock - mean) / sd;
  return sd * (normalPdf(z) - z * normalCdf(-z));
}

/** Erlang's loss formula. */
function blocking(lines: number, offered: number): number {
  let blocked = 1;
  for (let n = 1; n <= lines; n++) blocked = (offered * blocked) / (n + offered * blocked);
  return blocked;
}

/** The chances of 0 to `room` customers in an M/M/1 queue that turns further ones away. */
function queueLengths(use: number, room: number): number[] {
  const weights = Array.from({ length: room + 1 }, (_, n) => use ** n);
  return weights.map((weight) => weight / sumOf(weights));
}

function drawFrom(chances: readonly number[], rng: Random): number {
  let [n, left] = [0, rng.uniform()];
  for (; n < chances.length - 1 && left > chances[n]; n++) left -= chances[n];
  return n;
}

/** Two products, whose demands are the load and half as much again. A run is ten days. */
const bakery: Situated = {
  space: { bread: { min: 10, max: 160 }, rolls: { min: 10, max: 240 } },
  ...{ load: { min: 40, max: 90 }, limit: 12, isLimited: false, over: 'worst' },
  means({ bread, rolls, load }) {
    const [few, fewer] = [shortfall(bread, load, 0.2 * load), shortfall(rolls, 1.5 * load, 0.45 * load)];
    return { cost: bread - load + 4 * few + 0.5 * (rolls - 1.5 * load) + 1.5 * fewer, risk: few + fewer };
  },
  run({ bread, rolls, load }, rng) {
    const days = Array.from({ length: 10 }, () => [
      bread - rng.normal(load, 0.2 * load),
      rolls - rng.normal(1.5 * load, 0.45 * load),
    ]);
    return {
      cost: sumOf(days, ([a, b]) => Math.max(a, -3 * a) + Math.max(0.5 * b, -b)) / 10,
      risk: sumOf(days, ([a, b]) => Math.max(0, -a) + Math.max(0, -b)) / 10,
    };
  },
};

/** Own lines, and dearer ones that take a share of the calls. A run counts the lost among 200 calls. */
const switchboard: Situated = {
  space: { own: { min: 10, max: 90, type: 'integer' }, diverted: { min: 0, max: 0.5 } },
  ...{ load: { min: 25, max: 60 }, limit: 0.05, isLimited: true, over: 'mean' },
  means: ({ own, diverted, load }) => ({
    cost: own + load * diverted * (0.8 + 1.5 * diverted),
    risk: blocking(own, load * (1 - diverted)),
  }),
  run(point, rng) {
    const { cost, risk } = this.means(point);
    return { cost, risk: averageOf(200, () => Number(rng.uniform() < risk)) };
  },
};

const STAGES = { cut: 1, weld: 2, paint: 0.5 };

/** Three stations with room for 30, whose speeds have prices. A run looks at each queue 20 times. */
const workshop: Situated = {
  space: { cut: { min: 2, max: 14 }, weld: { min: 2, max: 14 }, paint: { min: 2, max: 14 } },
  ...{ load: { min: 2, max: 5 }, limit: 5, isLimited: false, over: 'mean' },
  means(point) {
    const lengthAt = (stage: string): number =>
      sumOf(queueLengths(point.load / point[stage], 30), (chance, n) => chance * n);
    const risk = sumOf(Object.keys(STAGES), lengthAt);
    return { cost: 2 * risk + sumOf(Object.entries(STAGES), ([stage, price]) => price * point[stage]), risk };
  },
  run(point, rng) {
    const queues = Object.keys(STAGES).map((stage) => queueLengths(point.load / point[stage], 30));
    const risk = sumOf(queues, (chances) => averageOf(20, () => drawFrom(chances, rng)));
    return { cost: 2 * risk + sumOf(Object.entries(STAGES), ([stage, price]) => price * point[stage]), risk };
  },
};

const salesOf = ({ price, advertising, load }: Numbers): number =>
  300 * Math.exp(-price / load) * (1 + Math.sqrt(advertising) / 20);

/** The load is what customers will pay. A run is a Poisson number of sales, and its cost is the profit that was not made. */
const shop: Situated = {
  space: { price: { min: 5, max: 40 }, advertising: { min: 0, max: 1500 } },
  ...{ load: { min: 8, max: 18 }, limit: 150, isLimited: false, over: 'mean' },
  means: (point) => ({ cost: point.advertising - (point.price - 4) * salesOf(point), risk: salesOf(point) }),
  run(point, rng) {
    const sales = poisson(salesOf(point), rng);
    return { cost: point.advertising - (point.price - 4) * sales, risk: sales };
  },
};

const DEPOTS = [1, 0.7, 1.3, 0.5];

/** Four depots with their own demands and holding costs, and one limit on the share of all demand that is missed. */
const depots: Situated = {
  space: Object.fromEntries(DEPOTS.map((size, i) => [`stock${i}`, { min: 20 * size, max: 160 * size }])),
  ...{ load: { min: 50, max: 90 }, limit: 0.06, isLimited: true, over: 'mean' },
  means: (point) => ({
    cost: sumOf(DEPOTS, (_, i) => (1 + 0.4 * i) * point[`stock${i}`]),
    risk:
      sumOf(DEPOTS, (size, i) => shortfall(point[`stock${i}`], size * point.load, 0.3 * size * point.load)) /
      (sumOf(DEPOTS) * point.load),
  }),
  run(point, rng) {
    const missedAt = (size: number, i: number): number =>
      Math.max(0, size * point.load * rng.normal(1, 0.3) - point[`stock${i}`]);
    return {
      cost: this.means(point).cost,
      risk: averageOf(20, () => sumOf(DEPOTS, missedAt)) / (sumOf(DEPOTS) * point.load),
    };
  },
};

const DIALS = Array.from({ length: 7 }, (_, j) => `dial${j}`);
const [DRIFTS, TARGETS] = [0, 1].map((k) => {
  const rng = createRandom('kiln', k);
  return DIALS.map(() => rng.uniform(-0.4, 0.4));
});

/** Seven dials, whose best values drift with the humidity. Neighbouring dials make up for each other. */
const kiln: Situated = {
  space: Object.fromEntries(DIALS.map((name) => [name, { min: -1, max: 1 }])),
  ...{ load: { min: -1, max: 1 }, limit: 4, isLimited: false, over: 'worst' },
  means(point) {
    const errors = DIALS.map((name, j) => point[name] - TARGETS[j] - DRIFTS[j] * point.load);
    const risk = sumOf(errors, (own, j) => (own + 0.5 * (errors[j + 1] ?? 0)) ** 2 * (2 - j / 4));
    return { cost: risk + 0.5 * point.load, risk };
  },
  run(point, rng) {
    const [{ cost, risk }, noise] = [this.means(point), rng.normal()];
    return { cost: cost + noise * (0.2 + 0.1 * risk), risk: risk + noise * (0.2 + 0.1 * risk) };
  },
};

/** One buffer before a machine. A run counts the jobs that are turned away among 100. */
const buffer: Situated = {
  space: { speed: { min: 1, max: 12 } },
  ...{ load: { min: 2, max: 7 }, limit: 0.04, isLimited: true, over: 'mean' },
  means: ({ speed, load }) => ({ cost: speed, risk: queueLengths(load / speed, 6)[6] }),
  run(point, rng) {
    const { cost, risk } = this.means(point);
    return { cost, risk: averageOf(100, () => Number(rng.uniform() < risk)) };
  },
};

export const SITUATED: Readonly<Record<string, Situated>> = {
  buffer,
  bakery,
  switchboard,
  shop,
  workshop,
  depots,
  kiln,
};

export const numbersOf = (point: Point): Numbers => point as Numbers;
