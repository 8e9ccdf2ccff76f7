import { simulationContext } from '../dist/index.js';

export const space = { a: { min: -2, max: 3 }, b: { min: 0, max: 10 } };
export const truth = ({ a, b }) => (a - 1) ** 2 + 0.2 * (b - 4) ** 2;
export const simulate = (point, { rng }) => truth(point) + 0.5 * rng.normal();
export const bowl = { space, simulate, budget: 300 };

export const outcomesOf = (replications, run = simulate) =>
  replications.map((each) => ({ id: each.id, value: run(each.point, simulationContext(each)) }));

export function finish(study, order = (outcomes) => outcomes) {
  while (!study.done) study.tell(order(outcomesOf(study.ask())));
  return study.result();
}
