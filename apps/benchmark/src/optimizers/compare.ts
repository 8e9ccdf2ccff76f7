import { boxPlot } from '@simkrig/report';
import { formatPercent, formatValue } from '@simkrig/report/text';
import { createRandom, Moments } from '@simkrig/stats';
import { type Flags, runJobs, seedsFor } from '../harness/jobs.js';
import {
  geometricMean,
  groupBy,
  markdownTable,
  mean,
  panels,
  publish,
  withError,
} from '../harness/output.js';
import { ADDED_SCENARIOS } from './added.js';
import { PEER_GAPS } from './peers.js';
import { againstRecorded, publishedGaps, RECORDED_COLUMNS } from './recorded.js';
import { PAPER_SCENARIOS, UNRELATED_SCENARIOS } from './scenarios.js';
import { ABLATIONS, optimizerTrial, type Score, scenarioNamed, type Trial } from './trial.js';

export interface CompareFlags extends Flags {
  readonly scenario?: string;
  readonly method?: string;
}

const PUBLISHED = ['mq', 'sko', 'ckg', 'eqi', 'tsso', 'mtsso', 'etsso'];
const ABLATED_SCENARIOS = '^(camel|branin|inventory).*-low$|^(unrelated|skewed)-noise$';

class Results {
  readonly #cells: Map<string, (Trial & Score)[]>;

  constructor(
    readonly scenarios: readonly string[],
    readonly methods: readonly string[],
    readonly trials: readonly (Trial & Score)[],
  ) {
    this.#cells = groupBy(trials, ({ scenario, method }) => `${scenario} ${method}`);
  }

  of(scenario: string, method: string): (Trial & Score)[] {
    return this.#cells.get(`${scenario} ${method}`) ?? [];
  }

  gaps(scenario: string, method: string): number[] {
    return this.of(scenario, method).map(({ gap }) => gap);
  }

  momentsOf(method: string): Map<string, Moments> {
    return new Map(this.scenarios.map((scenario) => [scenario, Moments.of(this.gaps(scenario, method))]));
  }

  table(cell: (trials: (Trial & Score)[], scenario: string) => string): string {
    return markdownTable(
      ['scenario', ...this.methods],
      this.scenarios.map((scenario) => [
        scenario,
        ...this.methods.map((method) => cell(this.of(scenario, method), scenario)),
      ]),
    );
  }
}

async function collect(
  names: readonly string[],
  usualMethods: readonly string[],
  flags: CompareFlags,
  most: number = Infinity,
): Promise<Results> {
  const scenarios = names.filter((name) =>
    new RegExp(flags.scenario ?? (flags.quick ? '^camel-light-(best|unrelated)-low|^boundary' : '')).test(
      name,
    ),
  );
  if (scenarios.length === 0)
    throw new RangeError(`No scenario matches "${flags.scenario}". They are: ${names.join(', ')}.`);
  const methods = flags.method?.split(',') ?? usualMethods;
  const run = [...new Set(methods.map((method) => (method === 'mtsso' ? 'tsso' : method)))];
  const jobs = scenarios.flatMap((scenario) =>
    seedsFor(flags, Math.min(most, scenarioNamed(scenario).macroReplications)).flatMap((seed) =>
      run.map((method) => ({ scenario, method, seed })),
    ),
  );
  const done = await runJobs(
    new URL('./trial.js', import.meta.url).href,
    optimizerTrial,
    jobs.sort((a, b) => a.seed - b.seed),
    flags,
  );
  return new Results(
    scenarios,
    methods,
    done.flatMap(({ modified, ...trial }) =>
      modified ? [trial, { ...trial, ...modified, method: 'mtsso' }] : [trial],
    ),
  );
}

/** The geometric mean over scenarios of one method's mean GAP over another's, with a bootstrap standard error. */
function ratio(results: Results, method: string, rival: string): string {
  const rng = createRandom('bootstrap');
  const pairs = results.scenarios.map((scenario) => [
    results.gaps(scenario, method),
    results.gaps(scenario, rival),
  ]);
  const over = (choose: (count: number) => number[]): number =>
    geometricMean(
      pairs.map((both) => {
        const seeds = choose(both[0].length);
        const [ours, theirs] = both.map((gaps) => mean(seeds.map((i) => gaps[i])) + 1e-6);
        return ours / theirs;
      }),
    );
  const resampled = Array.from({ length: 300 }, () =>
    over((count) => Array.from({ length: count }, () => rng.integer(count))),
  );
  return `${over((count) => [...new Array(count).keys()]).toFixed(2)} (${Math.sqrt(Moments.of(resampled).variance).toFixed(2)})`;
}

function standing(results: Results): string[] {
  const rivals = results.methods.filter((method) => method !== 'auto');
  if (rivals.length === results.methods.length || rivals.length === 0) return [];
  const rows = rivals.map((rival) => {
    const scores = results.scenarios.map((scenario) => {
      const theirs = results.gaps(scenario, rival);
      const paired = Moments.of(results.gaps(scenario, 'auto').map((gap, i) => gap - theirs[i]));
      return paired.mean / paired.standardError || 0;
    });
    const lost = results.scenarios.filter((_, i) => scores[i] > 2);
    return [
      rival,
      ratio(results, 'auto', rival),
      scores.filter((z) => z < -2).length,
      scores.filter((z) => z > 0).length,
      lost.join(', ') || 'none',
    ];
  });
  const covered = mean(
    results.trials.filter(({ method }) => method === 'auto').map((trial) => trial.covered),
  );
  return [
    '## The default against each rival',
    `The ratio is the geometric mean, over ${results.scenarios.length} scenarios, of auto's mean GAP over the rival's. A scenario is won or lost when the paired difference passes two standard errors. Auto's 95% interval covered the truth in ${formatPercent(covered)} of all runs.`,
    markdownTable(['rival', 'ratio', 'won', 'behind at all', 'lost'], rows),
  ];
}

/** For a run of the default alone. */
function recordedStanding(results: Results): string[] {
  if (results.methods.join() !== 'auto') return [];
  const [ours, recorded] = [results.momentsOf('auto'), publishedGaps()];
  const seeds = new Set(results.trials.map(({ seed }) => seed)).size;
  const covered = formatPercent(mean(results.trials.map((trial) => trial.covered)));
  return [
    '## The default against the published methods',
    `The default has ${seeds} macro-replications. The other methods' figures are [recorded](published.md), from 100, or 20 on Hartmann's function. The ratio is the geometric mean over scenarios, and a scenario is won or lost by two standard errors. The default's 95% interval covered the truth in ${covered} of all runs.`,
    markdownTable(
      ['rival', ...RECORDED_COLUMNS],
      PUBLISHED.map((rival) => [rival, ...againstRecorded(ours, recorded, rival)]),
    ),
  ];
}

function peerTable(results: Results): string[] {
  const scenarios = results.scenarios.filter((scenario) => PEER_GAPS[scenario]);
  const ours = ['auto', 'sko', 'ckg'].filter((method) => results.methods.includes(method));
  const peers = ['DiceOptim AEI', 'DiceOptim AKG', 'hetGP EI', 'Optuna TPE'];
  if (scenarios.length === 0) return [];
  const rows = scenarios.map((scenario) => [
    scenario,
    ...ours.map((method) => withError(results.gaps(scenario, method))),
    ...peers.map(
      (peer) =>
        PEER_GAPS[scenario][peer]
          ?.map((value, i) => (i ? `(${formatValue(value, 2)})` : formatValue(value, 3)))
          .join(' ') ?? '',
    ),
  ]);
  const pairings = [['sko', peers[0]], ['ckg', peers[1]], ...peers.map((peer) => ['auto', peer])].filter(
    ([method]) => ours.includes(method),
  );
  const summary = pairings.map(([method, peer]) => [
    method,
    peer,
    ...againstRecorded(results.momentsOf(method), PEER_GAPS, peer),
  ]);
  return [
    '## Against other libraries',
    "The peers' figures are copied from reference runs of the same protocol, with other random numbers. Those were made outside this repository, and no command here repeats them. Under heavy noise 37 to 66% of DiceOptim's fits were degenerate, with a variance or a lengthscale under 1e-6.",
    markdownTable(['ours', 'peer', ...RECORDED_COLUMNS], summary),
    markdownTable(['scenario', ...ours, ...peers], rows),
  ];
}

function details(results: Results): string[] {
  const found = (trials: Score[], scenario: string, gapOf: (trial: Score) => number): string =>
    String(Math.round(100 * mean(trials.map((trial) => gapOf(trial) <= scenarioNamed(scenario).tolerance))));
  return [
    '## Mean GAP (standard error)',
    results.table((trials) => withError(trials.map(({ gap }) => gap))),
    '## Mean GAP under perfect identification',
    results.table((trials) => formatValue(mean(trials.map(({ bestVisitedGap }) => bestVisitedGap)), 2)),
    '## NV / NR: percent of runs that visited / returned a near-optimal point',
    results.table(
      (trials, scenario) =>
        `${found(trials, scenario, (trial) => trial.bestVisitedGap)} / ${found(trials, scenario, (trial) => trial.gap)}`,
    ),
    '## Coverage of the 95% interval',
    results.table((trials) => formatPercent(mean(trials.map(({ covered }) => covered)))),
    '## Distinct points, initial design included / CPU seconds, simulator included',
    results.table(
      (trials) =>
        `${Math.round(mean(trials.map(({ points }) => points)))} / ${formatValue(mean(trials.map(({ seconds }) => seconds)), 2)}`,
    ),
  ];
}

function boxPlots(
  results: Results,
  name: string,
  familyOf: (scenario: string) => string,
): Record<string, string> {
  const families = [...groupBy(results.scenarios, familyOf)].map(([family, scenarios]) => {
    const plots = scenarios.map((scenario) => [
      scenario,
      boxPlot(
        Object.fromEntries(results.methods.map((method) => [method, results.gaps(scenario, method)])),
        'GAP',
      ),
    ]);
    return [`${name}-${family}`, panels(Object.fromEntries(plots), 2)];
  });
  return Object.fromEntries(families);
}

export async function comparePublished(flags: CompareFlags): Promise<void> {
  const results = await collect(Object.keys(PAPER_SCENARIOS), ['auto', ...PUBLISHED], flags);
  const sections = [
    '# The scenarios of Jalali et al. (2016)',
    ...standing(results),
    ...recordedStanding(results),
    ...peerTable(results),
    ...details(results),
  ];
  publish(
    'optimizers',
    flags,
    sections,
    results.trials,
    boxPlots(results, 'optimizers', (scenario) => scenario.split('-')[0]),
  );
}

export async function compareUnrelated(flags: CompareFlags): Promise<void> {
  const results = await collect(Object.keys(UNRELATED_SCENARIOS), ['auto', 'sko', 'ckg', 'mtsso'], flags);
  const title = "# The paper's protocol, with noise unrelated to the mean";
  publish('unrelated', flags, [title, ...standing(results), ...details(results).slice(0, 2)], results.trials);
}

export async function compareAdded(flags: CompareFlags): Promise<void> {
  const results = await collect(Object.keys(ADDED_SCENARIOS), ['auto', ...PUBLISHED, 'ckg-matched'], flags);
  publish(
    'added',
    flags,
    ["# Problems unlike the paper's", ...standing(results), ...details(results)],
    results.trials,
    boxPlots(results, 'added', () => 'problems'),
  );
}

export async function ablate(flags: CompareFlags): Promise<void> {
  const names = [...Object.keys(PAPER_SCENARIOS), ...Object.keys(ADDED_SCENARIOS)];
  const results = await collect(
    names,
    ['auto', ...Object.keys(ABLATIONS)],
    { ...flags, scenario: flags.scenario ?? (flags.quick ? undefined : ABLATED_SCENARIOS) },
    50,
  );
  const rows = results.methods
    .slice(1)
    .map((variant) => [variant, ratio(results, variant, results.methods[0])]);
  const sections = [
    '# The default with one part taken out',
    markdownTable(['variant', "mean GAP over auto's, geometric mean"], rows),
    ...details(results).slice(0, 2),
  ];
  publish('switches', flags, sections, results.trials);
}
