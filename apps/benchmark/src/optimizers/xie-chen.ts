import { optimize } from '@simkrig/optimize';
import { boxPlot } from '@simkrig/report';
import { xieChenInventory } from '@simkrig/simulators';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { groupBy, markdownTable, panels, publish, withError } from '../harness/output.js';

interface Job {
  readonly criterion: 'ei' | 'aei';
  readonly model: 'SK' | 'ETP';
  readonly choice: 'sample' | 'quantile';
  readonly batch: number;
  readonly budget: number;
  readonly seed: number;
}

const problem = xieChenInventory();
const OPTIMUM = { delta: 200, s: 340.9496 };
const GRID = Array.from({ length: 2500 }, (_, i) => ({
  delta: 100 + (200 * (i % 50)) / 49,
  s: 200 + (300 * Math.floor(i / 50)) / 49,
}));

export async function inventorySearch({
  criterion,
  model,
  choice,
  batch,
  budget,
  seed,
}: Job): Promise<Record<'x' | 'y' | 'perfectX' | 'perfectY', number>> {
  const options = {
    ...problem,
    candidates: GRID,
    budget,
    seed,
    initial: { points: 20, replications: batch },
    method: { name: criterion, choice },
  };
  const { best, study } = await optimize({ ...options, model: model === 'ETP' ? { nu: 1.25 } : {} });
  const visited = study.rounds.flatMap((round) => round.requests.map(({ point }) => point as typeof OPTIMUM));
  const perfect = visited.reduce((a, b) => (problem.mean(b) < problem.mean(a) ? b : a));
  const [[x, y], [perfectX, perfectY]] = [best, perfect].map((point) => [
    Math.hypot(point.delta - OPTIMUM.delta, point.s - OPTIMUM.s),
    problem.mean(point) - problem.mean(OPTIMUM),
  ]);
  return { x, y, perfectX, perfectY };
}

/** Section 4.2 of Xie & Chen (2017). Each budget is run with the given batch sizes. */
export async function xieChenSearch(flags: Flags & { readonly all?: boolean }): Promise<void> {
  const settings = flags.all
    ? [5, 10, 20, 25].flatMap((batch) => [
        [1000, batch],
        [5000, 5 * batch],
      ])
    : flags.quick
      ? [[1000, 25]]
      : [
          [1000, 20],
          [5000, 100],
        ];
  const jobs = settings.flatMap(([budget, batch]) =>
    (['sample', 'quantile'] as const).flatMap((choice) =>
      (['ei', 'aei'] as const).flatMap((criterion) =>
        (['SK', 'ETP'] as const).flatMap((model) =>
          seedsFor(flags, 100).map((seed): Job => ({ criterion, model, choice, batch, budget, seed })),
        ),
      ),
    ),
  );
  const done = await runJobs(import.meta.url, inventorySearch, jobs, flags);
  const label = ({ model, criterion, choice }: Job): string =>
    `${model} ${criterion.toUpperCase()}, ${choice}`;
  const bySetting = [...groupBy(done, ({ budget, batch }) => `N = ${budget}, Δn = ${batch}`)];
  const rows = bySetting.flatMap(([setting, trials]) =>
    [...groupBy(trials, label)].map(([name, own]) => [
      setting,
      name,
      ...(['x', 'y', 'perfectX', 'perfectY'] as const).map((key) =>
        withError(own.map((trial) => trial[key])),
      ),
    ]),
  );
  const plots = bySetting.map(([setting, trials]) => [
    setting,
    boxPlot(
      Object.fromEntries([...groupBy(trials, label)].map(([name, own]) => [name, own.map(({ y }) => y)])),
      'Y distance',
    ),
  ]);
  const header = [
    'setting',
    'model, criterion, final choice',
    'X distance',
    'Y distance',
    'X, perfect identification',
    'Y, perfect identification',
  ];
  publish(
    'xie-chen-search',
    flags,
    ["# EI and AEI on Xie & Chen's inventory", markdownTable(header, rows)],
    done,
    { 'xie-chen-search': panels(Object.fromEntries(plots), 2) },
  );
}
