// Problems for someone who can afford 15 to 150 runs, and knows roughly where to look.
import { hartmann6 } from '@simkrig/simulators';
import { trueMean } from '../field/problems.js';
import { inventory, line, project } from '../field/simulators/operations.js';
import { appointments, junction } from '../field/simulators/queues.js';
import { epidemic } from '../field/simulators/risks.js';
import { callCentre, hotel } from '../field/simulators/services.js';
import { type Bounds, type FieldSimulator, sum } from '../field/simulators/simulator.js';

export interface FewProblem extends FieldSimulator {
  readonly isFormula?: boolean;
  readonly isNoiseless?: boolean;
}

type Surface = (x: readonly number[]) => number;

/** One run is the average of so many of the simulator's. */
function longer(simulator: FieldSimulator, times: number, budget: number): FewProblem {
  return {
    budget,
    variables: simulator.variables,
    run: (x, rng) => sum(Array.from({ length: times }, () => simulator.run(x, rng))) / times,
    truth: (x) => trueMean(simulator, x),
  };
}

interface Formula {
  readonly budget: number;
  /** Of the normal noise. */
  readonly sd: number;
  /** One pair for all variables, or one for each. No optimum lies in the middle of them. */
  readonly bounds: readonly Bounds[];
  readonly best: readonly number[];
}

function formula({ budget, sd, bounds, best }: Formula, truth: Surface): FewProblem {
  const variables = best.map((value, j) => {
    const own = bounds[j] ?? bounds[0];
    return { name: `x${j + 1}`, tight: own, wide: own, best: value };
  });
  return {
    budget,
    variables,
    run: (x, rng) => truth(x) + sd * rng.normal(),
    truth,
    isFormula: true,
    isNoiseless: sd === 0,
  };
}

/** Values that are spread evenly between the ends, in no order. */
const scattered = (count: number, low: number, high: number): number[] =>
  Array.from({ length: count }, (_, j) => low + (high - low) * ((0.618034 * (j + 1)) % 1));

const BRANIN_BOUNDS: Bounds[] = [
  [-5, 10],
  [0, 15],
];
const branin = formula({ budget: 30, sd: 1, bounds: BRANIN_BOUNDS, best: [Math.PI, 2.275] }, ([a, b]) => {
  const valley = b - (5.1 * a * a) / (4 * Math.PI ** 2) + (5 * a) / Math.PI - 6;
  return valley ** 2 + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(a) + 10;
});

const camel = formula(
  { budget: 25, sd: 0, bounds: [[-1.5, 2]], best: [0.089842, -0.712656] },
  ([a, b]) => (4 - 2.1 * a * a + a ** 4 / 3) * a * a + a * b + 4 * (b * b - 1) * b * b,
);

const rosenbrock = formula({ budget: 60, sd: 0, bounds: [[-1, 2]], best: [1, 1, 1, 1] }, (x) =>
  sum(x.slice(1).map((next, j) => 100 * (next - x[j] ** 2) ** 2 + (1 - x[j]) ** 2)),
);

const HARTMANN = hartmann6();
const hartmann = formula(
  { budget: 80, sd: 0.1, bounds: [[0, 1]], best: [0.20169, 0.150011, 0.476874, 0.275332, 0.311652, 0.6573] },
  (x) => HARTMANN.mean(Object.fromEntries(Object.keys(HARTMANN.space).map((name, j) => [name, x[j]]))),
);

const ACKLEY_BEST = scattered(10, -3, 3);
const ackley = formula({ budget: 100, sd: 0.2, bounds: [[-5, 5]], best: ACKLEY_BEST }, (x) => {
  const offsets = x.map((value, j) => value - ACKLEY_BEST[j]);
  const radius = Math.hypot(...offsets) / Math.sqrt(x.length);
  const ripple = sum(offsets.map((offset) => Math.cos(2 * Math.PI * offset))) / x.length;
  return 20 + Math.E - 20 * Math.exp(-0.2 * radius) - Math.exp(ripple);
});

/** A bowl in which a few variables matter most, and each acts together with the next. */
const BOWL_BEST = scattered(20, 0.15, 0.85);
const bowl = formula({ budget: 150, sd: 0.1, bounds: [[0, 1]], best: BOWL_BEST }, (x) => {
  const offsets = x.map((value, j) => value - BOWL_BEST[j]);
  return sum(offsets.map((offset, j) => 10 * 0.8 ** j * (offset + 0.5 * (offsets[j + 1] ?? 0)) ** 2));
});

const styblinski = formula({ budget: 45, sd: 2, bounds: [[-5, 5]], best: [-2.9035, -2.9035, -2.9035] }, (x) =>
  sum(x.map((value) => (value ** 4 - 16 * value * value + 5 * value) / 2)),
);

const trid = formula({ budget: 70, sd: 0, bounds: [[-20, 30]], best: [8, 14, 18, 20, 20, 18, 14, 8] }, (x) =>
  sum(x.map((value, j) => (value - 1) ** 2 - value * (x[j - 1] ?? 0))),
);

/** The default is never tuned on these. */
export const FEW_SET_ASIDE: Record<string, FewProblem> = {
  styblinski,
  hotel: longer(hotel, 20, 40),
  trid,
  appointments: longer(appointments, 100, 100),
};

export const FEW: Record<string, FewProblem> = {
  junction: longer(junction, 10, 15),
  camel,
  inventory: longer(inventory, 20, 25),
  branin,
  epidemic: longer(epidemic, 50, 40),
  callCentre: longer(callCentre, 15, 50),
  rosenbrock,
  hartmann,
  line: longer(line, 20, 80),
  ackley,
  project: longer(project, 100, 120),
  bowl,
  ...FEW_SET_ASIDE,
};
