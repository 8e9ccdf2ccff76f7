import type { Point, Variables } from '@simkrig/optimize';
import { createRandom, type Random } from '@simkrig/stats';
import { assembly, catalogue, shelf, spares } from './simulators/allocation.js';
import { calibration } from './simulators/calibration.js';
import { hedge, roster } from './simulators/interacting.js';
import { inventory, line, project, supplyChain } from './simulators/operations.js';
import { appointments, junction, network, server } from './simulators/queues.js';
import { epidemic, maintenance, reserve } from './simulators/risks.js';
import { ambulances, callCentre, hotel } from './simulators/services.js';
import { controlChart, menu, reservoir, trading } from './simulators/set-aside.js';
import type { FieldSimulator } from './simulators/simulator.js';

/** The default is never tuned on these. */
export const SET_ASIDE: Record<string, FieldSimulator> = {
  trading,
  controlChart,
  reservoir,
  menu,
  roster,
  hedge,
};

export const SIMULATORS: Record<string, FieldSimulator> = {
  server,
  reserve,
  junction,
  inventory,
  epidemic,
  calibration,
  maintenance,
  hotel,
  callCentre,
  ambulances,
  supplyChain,
  line,
  appointments,
  project,
  network,
  shelf,
  spares,
  assembly,
  catalogue,
  ...SET_ASIDE,
};

export type Box = 'tight' | 'wide';
export const BOXES: readonly Box[] = ['tight', 'wide'];

/** The seeds on which a figure is judged. */
export function usualSeeds({ variables }: FieldSimulator): number {
  return variables.length > 8 ? 10 : 30;
}

export function trueMean({ truth, run }: FieldSimulator, x: readonly number[]): number {
  if (typeof truth === 'function') return truth(x);
  let total = 0;
  for (let seed = 0; seed < truth; seed++) total += run(x, createRandom('truth', seed));
  return total / truth;
}

const optima = new Map<FieldSimulator, number>();

export function optimumOf(simulator: FieldSimulator): number {
  const best = simulator.variables.map((variable) => variable.best);
  const optimum = optima.get(simulator) ?? trueMean(simulator, best);
  optima.set(simulator, optimum);
  return optimum;
}

export interface FieldProblem {
  readonly space: Variables;
  readonly budget: number;
  /** With a sum: that sum, and the rule for it. */
  readonly total?: number;
  readonly where?: string;
  simulate(point: Point, context: { readonly rng: Random }): number;
  mean(point: Point): number;
}

export function problemOf(simulator: FieldSimulator, box: Box): FieldProblem {
  const { variables, budget, total } = simulator;
  const valuesOf = (point: Point): number[] => variables.map(({ name }) => Number(point[name]));
  const ranges = variables.map(({ name, type, [box]: [min, max] }) => [name, { min, max, type }]);
  return {
    space: Object.fromEntries(ranges),
    budget,
    ...(total !== undefined && {
      total,
      where: `${variables.map(({ name }) => name).join(' + ')} == ${total}`,
    }),
    simulate: (point, { rng }) => simulator.run(valuesOf(point), rng),
    mean: (point) => trueMean(simulator, valuesOf(point)),
  };
}
