import { optimize } from '@simkrig/optimize';
import { formatValue } from '@simkrig/report/text';
import { camelBack, jalaliInventory, lawKeltonInventory } from '@simkrig/simulators';
import { quantile } from '@simkrig/stats';
import { INVENTORY_OPTIMUM } from '../harness/inventory-optimum.js';
import { cpuSeconds, type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { markdownTable, mean, publish, withError } from '../harness/output.js';

export async function continuousInventory({
  seed,
}: {
  seed: number;
}): Promise<{ excess: number; overhead: number }> {
  const problem = jalaliInventory();
  let simulating = 0;
  const began = cpuSeconds();
  const { best } = await optimize({
    space: problem.space,
    budget: 3850,
    seed,
    simulate(point, context) {
      const start = performance.now();
      const cost = problem.simulate(point, context);
      simulating += (performance.now() - start) / 1000;
      return cost;
    },
  });
  return { overhead: cpuSeconds() - began - simulating, excess: problem.mean(best) / INVENTORY_OPTIMUM - 1 };
}

export async function constrainedInventory({
  seed,
}: {
  seed: number;
}): Promise<{ met: boolean; feasible: boolean }> {
  const problem = lawKeltonInventory();
  const { best } = await optimize({
    ...problem,
    objective: 'cost',
    constraints: { holding: { max: 25 }, shortage: { max: 10 } },
    budget: 500,
    seed,
  });
  const { cost, holding, shortage } = problem.mean(best);
  const feasible = holding <= 25 && shortage <= 10;
  return { feasible, met: feasible && cost <= 1.005 * 118.08 };
}

export async function cheapSimulator({
  budget,
  seed,
}: {
  budget: number;
  seed: number;
}): Promise<{ seconds: number; points: number; gap: number }> {
  const problem = camelBack();
  const began = cpuSeconds();
  const { best, points } = await optimize({ ...problem, budget, seed });
  return { seconds: cpuSeconds() - began, points, gap: problem.mean(best) + 1.0316285 };
}

/** The default on the two inventories, and its cost as the budget grows. */
export async function targets(flags: Flags): Promise<void> {
  const open = await runJobs(
    import.meta.url,
    continuousInventory,
    seedsFor(flags, 30).map((seed) => ({ seed })),
    flags,
  );
  const limited = await runJobs(
    import.meta.url,
    constrainedInventory,
    seedsFor(flags, 50).map((seed) => ({ seed })),
    flags,
  );
  const budgets = flags.quick ? [1000] : [1e3, 1e4, 1e5, 1e6];
  const cheap = await runJobs(
    import.meta.url,
    cheapSimulator,
    budgets.flatMap((budget) => seedsFor(flags, 3).map((seed) => ({ budget, seed }))),
    flags,
  );
  const rows = budgets.map((budget) => {
    const own = cheap.filter((each) => each.budget === budget);
    return [
      budget,
      withError(own.map(({ seconds }) => seconds)),
      Math.round(mean(own.map(({ points }) => points))),
      withError(own.map(({ gap }) => gap)),
    ];
  });
  const sections = [
    '# The default on whole tasks',
    `Jalali et al.'s inventory, searched continuously with 3,850 runs, over ${open.length} seeds: the median answer is ${formatValue(
      100 *
        quantile(
          open.map(({ excess }) => excess),
          0.5,
        ),
      2,
    )}% above the optimum. CPU seconds beyond the simulator: ${withError(open.map(({ overhead }) => overhead))}.`,
    `Law & Kelton's inventory, with holding at most 25, shortage at most 10 and 500 runs: of ${limited.length} seeds, ${limited.filter(({ feasible }) => feasible).length} return a feasible policy and ${limited.filter(({ met }) => met).length} a feasible one within 0.5% of 118.08.`,
    'Camel-back under light noise, as the budget grows:',
    markdownTable(['budget', 'CPU seconds, simulator included', 'distinct points', 'GAP'], rows),
  ];
  publish('targets', flags, sections, { open, limited, cheap });
}
