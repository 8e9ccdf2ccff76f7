import { formatPercent, formatValue } from '@simkrig/report/text';
import { createRandom, Moments } from '@simkrig/stats';
import { runJobs, seedsFor } from '../harness/jobs.js';
import { geometricMean, groupBy, markdownTable, mean, publish, withError } from '../harness/output.js';
import type { CompareFlags } from '../optimizers/compare.js';
import { BOXES, type Box, optimumOf, SET_ASIDE, SIMULATORS } from './problems.js';
import { EFFORTS } from './rivals.js';
import { type FieldScore, type FieldTrial, fieldTrial } from './trial.js';

export interface FieldFlags extends CompareFlags {
  readonly setAside?: boolean;
}

type Trial = FieldTrial & FieldScore;
/** A mean GAP for each simulator, box and method. */
type Gaps = (simulator: string, box: Box, method: string) => number;

/** Added to every mean GAP in a ratio, as a share of the optimum, so that two all but exact answers tie. */
const GAP_FLOOR = 1e-4;
const RESAMPLES = 300;

const keyOf = (simulator: string, box: Box, method: string): string => `${simulator} ${box} ${method}`;
const variablesOf = (simulator: string): number => SIMULATORS[simulator].variables.length;

class Results {
  readonly simulators: string[];
  readonly rivals: string[];
  readonly #cells: Map<string, Trial[]>;

  constructor(
    readonly trials: readonly Trial[],
    readonly methods: readonly string[],
  ) {
    this.simulators = [...new Set(trials.map(({ simulator }) => simulator))];
    this.rivals = methods.slice(1);
    this.#cells = groupBy(trials, ({ simulator, box, method }) => keyOf(simulator, box, method));
  }

  of(simulator: string, box: Box, method: string = this.methods[0]): Trial[] {
    return this.#cells.get(keyOf(simulator, box, method)) ?? [];
  }

  gaps(choose: (trials: Trial[]) => Trial[] = (all) => all): Gaps {
    return (simulator, box, method) =>
      mean(choose(this.of(simulator, box, method)).map(({ gap }) => gap)) +
      GAP_FLOOR * Math.abs(optimumOf(SIMULATORS[simulator]));
  }

  /** A figure with its bootstrap standard error. */
  estimate(figure: (gaps: Gaps) => number): string {
    const rng = createRandom('bootstrap');
    const resample = (trials: Trial[]): Trial[] => trials.map(() => trials[rng.integer(trials.length)]);
    const spread = Moments.of(Array.from({ length: RESAMPLES }, () => figure(this.gaps(resample))));
    return `${figure(this.gaps()).toFixed(2)} (${Math.sqrt(spread.variance).toFixed(2)})`;
  }

  overBest(gaps: Gaps, simulator: string, box: Box, rivals: readonly string[] = this.rivals): number {
    return (
      gaps(simulator, box, this.methods[0]) / Math.min(...rivals.map((rival) => gaps(simulator, box, rival)))
    );
  }
}

function summary(results: Results): string[] {
  const [ours] = results.methods;
  const groups = {
    all: results.simulators,
    'tuned on': results.simulators.filter((name) => !SET_ASIDE[name]),
    'set aside': results.simulators.filter((name) => SET_ASIDE[name]),
    'above ten variables': results.simulators.filter((name) => variablesOf(name) > 10),
  };
  const against = (names: readonly string[], rivals: readonly string[]): string =>
    results.estimate((gaps) =>
      geometricMean(names.flatMap((name) => BOXES.map((box) => results.overBest(gaps, name, box, rivals)))),
    );
  const widening = (names: readonly string[]): string =>
    results.estimate((gaps) =>
      geometricMean(names.map((name) => gaps(name, 'wide', ours) / gaps(name, 'tight', ours))),
    );
  const rows = Object.entries(groups)
    .filter(([, names]) => names.length > 0)
    .map(([group, names]) => [
      `${group} (${names.length})`,
      results.rivals.length > 0 ? against(names, results.rivals) : '',
      ...results.rivals.map((rival) => against(names, [rival])),
      widening(names),
    ]);
  return [
    `Geometric means of ${ours}'s mean GAP over a rival's, in both boxes. The best rival is chosen for each simulator and box. The last column is ${ours}'s GAP in the wide box over that in the tight one.`,
    markdownTable(['simulators', 'best rival', ...results.rivals, 'wide / tight'], rows),
  ];
}

function honesty(results: Results): string[] {
  const judged = results.trials.filter(({ covered }) => covered !== undefined);
  const rows = [...groupBy(judged, ({ method, box }) => `${method}, ${box}`)].map(([name, own]) => [
    name,
    own.length,
    formatPercent(mean(own.map(({ covered = false }) => covered))),
    own.filter(({ misled }) => misled).length,
    formatPercent(mean(own.map(({ warned = false }) => warned))),
  ]);
  return [
    '## Intervals and warnings',
    'A study is misled when the truth is more than three half-widths from its mean and it gave no warning.',
    markdownTable(['method and box', 'studies', 'covered', 'misled', 'warned'], rows),
  ];
}

function details(results: Results): string[] {
  const [ours] = results.methods;
  const rows = results.simulators.flatMap((name) =>
    BOXES.map((box) => {
      const own = results.of(name, box);
      return [
        `${name}${SET_ASIDE[name] ? '*' : ''}, ${box}`,
        `${variablesOf(name)}, ${SIMULATORS[name].budget}`,
        ...results.methods.map((method) => withError(results.of(name, box, method).map(({ gap }) => gap))),
        results.rivals.length > 0 ? formatValue(results.overBest(results.gaps(), name, box), 2) : '',
        formatPercent(mean(own.map(({ covered = false }) => covered))),
        formatValue(mean(own.map(({ seconds = 0 }) => seconds)), 2),
      ];
    }),
  );
  const header = [
    'simulator',
    'variables, runs',
    ...results.methods,
    `${ours} / best rival`,
    'covered',
    'CPU seconds',
  ];
  return [
    '## Mean GAP (standard error)',
    `A star marks a simulator that was set aside. The last two columns are ${ours}'s, with the simulator's time.`,
    markdownTable(header, rows),
  ];
}

/** The default against general-purpose optimisers, on simulators from practice. */
export async function field(flags: FieldFlags): Promise<void> {
  const pattern = new RegExp(flags.scenario ?? (flags.quick ? '^server' : ''));
  const known = Object.keys(SIMULATORS).filter((name) => flags.setAside || !SET_ASIDE[name]);
  const names = known.filter((name) => pattern.test(name));
  if (names.length === 0)
    throw new RangeError(`No simulator matches "${flags.scenario}". They are: ${known.join(', ')}.`);
  const methods = flags.method?.split(',') ?? ['auto', 'ckg-matched', ...Object.keys(EFFORTS)];
  const jobs = names.flatMap((simulator) =>
    seedsFor(flags, variablesOf(simulator) > 6 ? 10 : 40).flatMap((seed) =>
      BOXES.flatMap((box) => methods.map((method) => ({ simulator, box, method, seed }))),
    ),
  );
  const trials = await runJobs(new URL('./trial.js', import.meta.url).href, fieldTrial, jobs, flags);
  const results = new Results(trials, methods);
  publish(
    'field',
    flags,
    ['# Simulators from practice', ...summary(results), ...honesty(results), ...details(results)],
    trials,
  );
}
