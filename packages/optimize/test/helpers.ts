import { createStudy, simulationContext } from '../dist/index.js';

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

/** Evenly spread values with exactly this mean and sample sd. */
export function valuesWith({ mean, sd, runs }) {
  const step = sd * Math.sqrt(12 / (runs * (runs + 1)));
  return Array.from({ length: runs }, (_, i) => mean + step * (i - (runs - 1) / 2));
}

/** A study on the variable x whose initial design is over, and gave these sites. */
export function studyAfter(sites, options, memory = {}) {
  const requests = sites.map(({ x, draw, runs }) => ({ point: { x }, draw, count: runs }));
  const study = createStudy({ space: { x: { min: 0, max: 1 } }, ...options }, [
    { requests, memory: { opened: true, ...memory } },
  ]);
  const values = sites.map((site) => site.values ?? valuesWith(site));
  // A round deals its runs to the sites in turn.
  const order = values.flatMap((own, site) => own.map((value, turn) => ({ site, turn, value })));
  order.sort((a, b) => a.turn - b.turn || a.site - b.site);
  study.tell(order.map(({ value }, id) => ({ id, value })));
  return study;
}

/** The next round, as [x, runs] for each request. */
export function nextRound(study) {
  const replications = study.ask();
  return { replications, requests: study.rounds.at(-1).requests.map(({ point, count }) => [point.x, count]) };
}
