import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatPercent } from '@simkrig/report/text';
import { createRandom, latinHypercube } from '@simkrig/stats';
import type { Flags } from '../harness/jobs.js';
import { markdownTable, publish, withError } from '../harness/output.js';

const COMMAND = fileURLToPath(new URL('bin/simkrig.js', import.meta.resolve('@simkrig/cli/package.json')));
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

/** The whole command, start-up included. */
function timeCommand(
  parameters: readonly string[],
  expected: number = 0,
  nodeFlags: readonly string[] = [],
): { seconds: number; megabytes: number; stderr: string } {
  const began = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    [...nodeFlags, '--import', REPORT_MEMORY, COMMAND, ...parameters],
    { encoding: 'utf8' },
  );
  if (status !== expected)
    throw new Error(`simkrig ${parameters.join(' ')} exited with ${status}: ${stderr}`);
  return {
    seconds: (performance.now() - began) / 1000,
    megabytes: Math.round(Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024),
    stderr,
  };
}

function inScratch(work: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), 'simkrig-benchmark-'));
  try {
    work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const SIMULATORS = {
  // A fixed amount of work would take 50 ms on one machine only, so it spins for 50 ms of the clock.
  busy: 'for (const end = performance.now() + 50; performance.now() < end; );',
  sleepy: 'await new Promise((resolve) => setTimeout(resolve, 1000));',
};

export function parallelRuns(flags: Flags): void {
  inScratch((folder) => {
    const study = (kind: keyof typeof SIMULATORS, budget: number, batch: number, seed: number): string => {
      writeFileSync(
        join(folder, `${kind}.mjs`),
        `export default async ({ a, b }, { rng }) => { ${SIMULATORS[kind]} return a * a + b * b + rng.normal(); };`,
      );
      const range = { min: -1, max: 2 };
      writeFileSync(
        join(folder, 'study.json'),
        JSON.stringify({
          space: { a: range, b: range },
          simulator: { module: `./${kind}.mjs` },
          budget,
          batch,
          seed,
        }),
      );
      return join(folder, 'study.json');
    };
    const seeds = flags.quick ? [1] : [1, 2];
    const [few, many] = flags.quick ? [40, 96] : [600, 960];
    const time = (file: string, workers: number, seed: number): number =>
      timeCommand([
        'optimize',
        file,
        '--workers',
        String(workers),
        '--out',
        join(folder, `out-${workers}-${seed}`),
      ]).seconds;
    const speedUps = seeds.map(
      (seed) => time(study('busy', few, 2, seed), 1, seed) / time(study('busy', few, 2, seed), 2, seed),
    );
    const busy = many / 32 / time(study('sleepy', many, 32, 1), 32, 1);
    const sections = [
      '# Running in parallel',
      'Wall time of the whole command, with start-up, planning and the journal.',
      `On a CPU-bound simulator of 50 ms, over ${few} runs, two workers are ${withError(speedUps)} times as fast as one.`,
      `On a simulator that sleeps for a second, over ${many} runs with a batch of 32, 32 slots are ${formatPercent(busy)} busy.`,
    ];
    publish('parallel', flags, sections, { speedUps, busy });
  });
}

function writeTable(path: string, rows: number, points: number): void {
  const rng = createRandom(rows);
  const design = latinHypercube(Math.min(points, 1000), 4, rng).map((row) =>
    row.map((value) => Number(value.toFixed(4))),
  );
  writeFileSync(path, 'a,b,c,d,cost\n');
  for (let written = 0; written < rows; written += 10000) {
    const lines = Array.from({ length: 10000 }, () => {
      const row =
        points < rows ? design[rng.integer(design.length)] : design[0].map(() => rng.integer(1e6) / 1e6);
      return `${row},${rng.normal(Math.sin(4 * row[0]) + row[1] * row[2], 1).toFixed(4)}\n`;
    });
    appendFileSync(path, lines.join(''));
  }
}

const HEAP_CAP = '--max-old-space-size=128';

export function tableReading(flags: Flags): void {
  inScratch((folder) => {
    const path = join(folder, 'runs.csv');
    const sizes = flags.quick ? [1e4] : [1e5, 1e6, 5e6];
    const rows = sizes.map((size) => {
      writeTable(path, size, 200);
      const runs = (size > 1e6 ? [1] : [1, 2, 3]).map(() =>
        timeCommand(['fit', path, '--response', 'cost'], 0, [HEAP_CAP]),
      );
      return [
        size,
        Math.round(statSync(path).size / 1e6),
        runs.length > 1 ? withError(runs.map(({ seconds }) => seconds)) : runs[0].seconds.toFixed(1),
        runs[0].megabytes,
      ];
    });
    const distinct = flags.quick ? 3e5 : 1e6;
    writeTable(path, distinct, distinct);
    const refusal = timeCommand(['fit', path, '--response', 'cost'], 2);
    const sections = [
      '# Reading large tables',
      `\`simkrig fit\` on four inputs at 200 distinct points, fit included, under \`${HEAP_CAP}\`.`,
      markdownTable(['rows', 'file MB', 'seconds', 'peak MB'], rows),
      `With no cap, ${distinct} distinct points are refused in ${refusal.seconds.toFixed(1)} s with ${refusal.megabytes} MB: "${refusal.stderr.split('\n')[0].replace(path, 'runs.csv')}"`,
    ];
    publish('tables', flags, sections, rows);
  });
}
