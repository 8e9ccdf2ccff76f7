import { fitKriging } from '@simkrig/models';
import { queueInspired } from '@simkrig/simulators';
import { createRandom, Moments } from '@simkrig/stats';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import { geometricMean, markdownTable, mean, publish } from '../harness/output.js';
import { type Accuracy, accuracyOf, coverageCell, errorCell, evenlySpaced, PLAIN } from './accuracy.js';

/** Table 1 of Xie & Chen (2017), with the mean ERMSE of SK in an independent NumPy re-run. */
const CELLS = [
  { equal: true, points: 7, budget: 500, nu: 25, paperSk: 0.27, paperTp: 0.22, rerun: 0.281 },
  { equal: true, points: 25, budget: 500, nu: 1.25, paperSk: 0.35, paperTp: 0.24, rerun: 0.365 },
  { equal: true, points: 7, budget: 2000, nu: 25, paperSk: 0.154, paperTp: 0.167, rerun: 0.165 },
  { equal: true, points: 25, budget: 2000, nu: 1.75, paperSk: 0.18, paperTp: 0.133, rerun: 0.173 },
  { equal: false, points: 7, budget: 500, nu: 25, paperSk: 0.188, paperTp: 0.196, rerun: 0.188 },
  { equal: false, points: 25, budget: 500, nu: 21, paperSk: 0.146, paperTp: 0.122, rerun: 0.145 },
  { equal: false, points: 7, budget: 2000, nu: 25, paperSk: 0.168, paperTp: 0.172, rerun: 0.165 },
  { equal: false, points: 25, budget: 2000, nu: 11.5, paperSk: 0.079, paperTp: 0.065, rerun: 0.078 },
];

export function queueFit({
  cell,
  seed,
}: {
  cell: number;
  seed: number;
}): Record<'sk' | 'etp' | 'usual', Accuracy> {
  const { equal, points, budget, nu } = CELLS[cell];
  const problem = queueInspired();
  const rng = createRandom(seed, cell);
  const rates = evenlySpaced(points, 0.3, 0.9);
  const sizes = rates.map((arrivalRate) => (equal ? 1 : Math.sqrt(problem.variance({ arrivalRate }))));
  const x = rates.flatMap((rate, i) =>
    new Array<number[]>(Math.ceil((budget * sizes[i]) / (points * mean(sizes)))).fill([rate]),
  );
  const data = { x, y: x.map(([arrivalRate]) => problem.simulate({ arrivalRate }, { rng })) };
  const checks = evenlySpaced(193, 0.3, 0.9);
  const [sk, etp, usual] = [PLAIN, { ...PLAIN, nu }, {}].map((options) =>
    accuracyOf(
      fitKriging(data, options),
      checks.map((rate) => [rate]),
      checks.map((arrivalRate) => problem.mean({ arrivalRate })),
    ),
  );
  return { sk, etp, usual };
}

export async function queueTable(flags: Flags): Promise<void> {
  const done = await runJobs(
    import.meta.url,
    queueFit,
    CELLS.flatMap((_, cell) => seedsFor(flags, 100).map((seed) => ({ cell, seed }))),
    flags,
  );
  const ratios: number[] = [];
  const rows = CELLS.map(({ equal, points, budget, paperSk, paperTp, rerun }, cell) => {
    const [sk, etp, usual] = (['sk', 'etp', 'usual'] as const).map((model) =>
      done.filter((each) => each.cell === cell).map((each) => each[model]),
    );
    const own = Moments.of(sk.map(({ error }) => error));
    ratios.push(mean(usual.map(({ error }) => error)) / Math.min(paperSk, paperTp));
    // The re-run's own standard error is 3 to 5%.
    const distance = [own.standardError, Math.hypot(own.standardError, 0.03 * rerun)]
      .map((error) => ((own.mean - rerun) / error).toFixed(2))
      .join(' / ');
    return [
      `${equal ? 'equal' : 'unequal'}, ${points}, ${budget}`,
      paperSk,
      rerun,
      errorCell(sk),
      distance,
      paperTp,
      errorCell(etp),
      errorCell(usual),
      [sk, etp, usual].map(coverageCell).join(' / '),
    ];
  });
  const header = [
    'allocation, k, N',
    'paper SK',
    're-run SK',
    'our SK',
    'distance from the re-run, in standard errors: ours / of the difference',
    'paper TP',
    'our ETP',
    'default',
    'coverage: SK / ETP / default',
  ];
  const overall = (['sk', 'etp', 'usual'] as const)
    .map((model) => coverageCell(done.map((each) => each[model])))
    .join(' / ');
  const verdict = `The default's error over the paper's better figure: ${geometricMean(ratios).toFixed(2)} in the geometric mean, at most ${Math.max(...ratios).toFixed(2)}. Coverage over all cells: ${overall}.`;
  publish(
    'queue-table',
    flags,
    ['# Table 1 of Xie & Chen (2017): mean ERMSE (standard error)', markdownTable(header, rows), verdict],
    done,
  );
}
