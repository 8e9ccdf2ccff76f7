import { describeSettings, formatPercent, formatValue } from '@simkrig/report/text';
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
import { independentContenders, pairedContenders } from './contenders.js';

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
  const question = { groups, sign, delta, level: (1 + confidence) / 2, pooledVariance: pooled };
  const paired = countSharedSeeds(groups) > 1;
  if (paired)
    note('Runs with the same seed are compared in pairs. Give any further runs the same seeds too.');
  const contenders = (paired ? pairedContenders : independentContenders)(question);
  const kept = new Set(contenders.kept);
  const alternatives = groups.map((group) => {
    const { count, mean, variance } = group.moments;
    const needed = contenders.runsNeeded(group);
    return {
      point: group.point,
      n: count,
      mean,
      sd: count > 1 ? Math.sqrt(variance) : null,
      ruledOut: !kept.has(group),
      moreRuns: kept.has(group) && kept.size > 1 ? Math.max(0, needed - count) : 0,
    };
  });
  if (judged.length < groups.length)
    warn(
      `${groups.length - judged.length} alternatives have one run only. They cannot be ruled out, and their further runs are an estimate.`,
    );
  const moreRuns = alternatives.reduce((sum, each) => sum + each.moreRuns, 0);
  if (flags.json)
    return printJSON({
      best: groups[0].point,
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
    `${kept.size} of ${groups.length} alternatives cannot be ruled out as having the ${maximize ? 'highest' : 'lowest'} ${flags.response}.`,
    '',
    ...align([['alternative', 'runs', 'mean', 'sd', 'verdict', 'more runs'], ...rows]),
    '',
    moreRuns > 0
      ? `After those ${moreRuns} runs, the leader among them is ${claim}.`
      : `${describeSettings(groups[0].point)} is ${claim}.`,
    ...(flags.delta === undefined && moreRuns > 0
      ? ["That margin is a quarter of one run's sd. Set the difference that matters to you with --delta."]
      : []),
  ]);
}
