import { describeSettings, formatPercent, formatValue } from '@simkrig/report/text';
import { everyLook, FIRST_RUNS, type Race, Replications, race, scaleOf } from '@simkrig/selection/internal';
import { maxOf, sumOf } from '@simkrig/stats';
import type { ReadOptions } from '@simkrig/tables';
import {
  assignRoles,
  countSharedSeeds,
  type Group,
  isNamedBookkeeping,
  LIMITS,
  openRuns,
  otherOutputsWarning,
  poolRows,
} from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { align, aloud, note, printJSON, printLines, warn } from '../terminal.js';

export interface SelectFlags extends ReadOptions {
  readonly delta?: number;
  readonly confidence: number;
  readonly maximize?: boolean;
  readonly json?: boolean;
}

async function readAlternatives(path: string, flags: SelectFlags): Promise<Group[]> {
  const table = await openRuns(path, aloud(flags));
  const roles = assignRoles(table, aloud(flags));
  const skipped = roles.bookkeeping
    .filter(isNamedBookkeeping)
    .slice(roles.bookkeeping.length === roles.inputs.length ? 1 : 0);
  for (const { name } of skipped) note(`"${name}" looks like a run number or seed, and is left out.`);
  const inputs = roles.inputs.filter((input) => !skipped.includes(input));
  const groups = poolRows(table, { ...roles, inputs }, LIMITS.alternatives);
  const doubt = !roles.areChosen && otherOutputsWarning(groups, inputs);
  [doubt || [], table.doubts].flat().forEach(warn);
  if (groups.some(({ moments }) => moments.count > 1)) return groups;
  throw new InputError(
    `No alternative in ${path} has two runs, so the noise is unknown. Add runs, or name the columns that tell alternatives apart with --inputs.`,
  );
}

function replicationsOf({ moments, runs, values }: Group): Replications {
  if (runs.length === 0) return new Replications(values, { summary: moments });
  return new Replications(
    runs.map(({ value }) => value),
    { seeds: runs.map(({ seed }) => seed) },
  );
}

/**
 * The runs to add to each. An estimate from few runs may be far off, so no batch more than doubles an alternative's.
 * A pair says no more than its shorter side does, so the leader keeps up with the others.
 */
function nextBatch(counts: readonly number[], { standings, leader = 0, runsNeeded }: Race): number[] {
  const targets = standings.map((standing, i) => {
    const paired = Math.min(counts[i], counts[leader]);
    if (standing !== 'open') return 0;
    return paired < FIRST_RUNS
      ? FIRST_RUNS
      : Math.min(2 * paired, Math.max(paired + FIRST_RUNS / 2, runsNeeded(i)));
  });
  return targets.with(leader, maxOf(targets)).map((target, i) => Math.max(0, target - counts[i]));
}

export async function selectCommand(path: string, flags: SelectFlags): Promise<void> {
  const { confidence, maximize } = flags;
  const sign = maximize ? -1 : 1;
  const groups = (await readAlternatives(path, flags)).sort(
    (a, b) => sign * (a.moments.mean - b.moments.mean),
  );
  const judged = groups.filter(({ moments }) => moments.count > 1);
  const samples = judged.map(({ moments }) => moments);
  const pooled =
    samples.reduce((sum, { count, variance }) => sum + (count - 1) * variance, 0) /
    samples.reduce((sum, { count }) => sum + count - 1, 0);
  const delta = flags.delta ?? (Number((Math.sqrt(pooled) / 4).toPrecision(2)) || 1);
  if (countSharedSeeds(groups) > 1)
    note('Runs with the same seed are compared in pairs. Give any further runs the same seeds too.');
  const all = groups.map(replicationsOf);
  const bounds = everyLook((1 - confidence) / Math.max(2, groups.length - 1));
  const found = race(
    all.map((runs) => ({ runs })),
    { scale: scaleOf(all), sign, delta, bounds },
  );
  const batch = nextBatch(
    all.map(({ count }) => count),
    found,
  );
  const alternatives = groups.map(({ point, moments: { count, mean, variance } }, i) => ({
    point,
    n: count,
    mean,
    sd: count > 1 ? Math.sqrt(variance) : null,
    ruledOut: found.standings[i] === 'out',
    moreRuns: batch[i],
  }));
  const { point: best } = groups[found.leader ?? 0];
  const kept = alternatives.filter(({ ruledOut }) => !ruledOut);
  if (judged.length < groups.length)
    warn(`${groups.length - judged.length} alternatives have one run only. They cannot be ruled out.`);
  const moreRuns = sumOf(batch);
  if (flags.json)
    return printJSON({
      best,
      certified: found.certified,
      goal: maximize ? 'maximize' : 'minimize',
      delta,
      confidence,
      moreRuns,
      alternatives,
    });

  const rows = alternatives.map(({ point, n, mean, sd, ruledOut, moreRuns: more }) => [
    describeSettings(point),
    String(n),
    formatValue(mean),
    sd === null ? '' : formatValue(sd, 3),
    ruledOut ? 'ruled out' : 'in contention',
    ruledOut ? '' : String(more),
  ]);
  const claim = `within ${formatValue(delta)} of the best, with ${formatPercent(confidence)} confidence`;
  return printLines([
    `${kept.length} of ${groups.length} alternatives cannot be ruled out as having the ${maximize ? 'highest' : 'lowest'} ${flags.response}.`,
    '',
    ...align([['alternative', 'runs', 'mean', 'sd', 'verdict', 'more runs'], ...rows]),
    '',
    moreRuns > 0
      ? `Make those ${moreRuns} runs, and then ask again. It goes on so until one alternative is ${claim}.`
      : `${describeSettings(best)} is ${claim}.`,
    ...(flags.delta === undefined && moreRuns > 0
      ? ["That margin is a quarter of one run's sd. Set the difference that matters to you with --delta."]
      : []),
  ]);
}
