// Reasons to doubt a comparison, and what it could not do as it was asked.
import { FIRST_RUNS, levelOf, oneLook } from '@simkrig/selection/internal';
import { shortOfPrecision } from './needs.js';
import { listed } from './options.js';
import type { WhichIsBetter } from './question.js';
import type { Comparison } from './result.js';
import { type Standing, USUAL_RISK } from './standing.js';

type Findings = Omit<Comparison, 'warnings'>;
type Sentence = string | false | undefined;

/** Fewer rare events say little about their size. */
const FEWEST_EVENTS = 4.5;

function aboutRuns({ alternatives: figures, failed, used }: Findings, question: WhichIsBetter): Sentence[] {
  const { ledger, alternatives, strays, goals } = question;
  const namesWhere = (holds: (own: Findings['alternatives'][string]) => boolean): string[] =>
    Object.keys(figures).filter((name) => holds(figures[name]));
  const [failing, empty] = [
    namesWhere((own) => own.failed > 0 && own.runs > 1),
    namesWhere(({ runs }) => runs < 2),
  ];
  const few = namesWhere(({ runs }) => runs > 1 && runs < FIRST_RUNS);
  const twins = alternatives.filter(({ draw }) => draw).map(({ name }) => name);
  return [
    ledger.firstError &&
      `${failed} of ${used} runs failed and are left out. The first: ${ledger.firstError.error}`,
    failing.length > 0 &&
      `The figures of ${listed(failing)} are of the runs that survived, so they are too good if runs fail when they are bad. Have the simulator return a poor value for such a run.`,
    empty.length > 0 &&
      `Fewer than two runs succeeded for ${listed(empty)}, so there are no figures${goals.picks ? ', and the best may be there' : ''}.`,
    few.length > 0 &&
      `There are fewer than ${FIRST_RUNS} runs of ${listed(few)}. Those intervals may be too narrow if single runs have a long tail.`,
    twins.length > 0 &&
      `The settings of ${listed(twins)} are those of an earlier alternative too, so only noise can differ.`,
    strays > 0 &&
      `${strays} of the earlier runs are of no alternative${question.scenarios.length > 0 ? ' or no scenario' : ''}${question.hasFidelity ? ' or of a lower fidelity' : ''}, and are not used.`,
  ];
}

function aboutSettling({ alternatives }: Findings): Sentence[] {
  const outputs = new Set(Object.values(alternatives).flatMap(({ steady = {} }) => Object.keys(steady)));
  return [...outputs].map((output) => {
    const names = Object.keys(alternatives).filter(
      (name) => alternatives[name].steady?.[output]?.settled === false,
    );
    return (
      names.length > 0 &&
      `For ${listed(names)}, "${output}" had not settled after ${alternatives[names[0]].steady?.[output].length} values. Its figures may be far from those of the long run, or the system may be unstable and have none. Make the runs several times as long.`
    );
  });
}

function aboutValues(
  names: readonly string[],
  standing: Standing,
  { alternatives }: WhichIsBetter,
): Sentence[] {
  const { tried, formulas } = standing;
  const namesWhere = (name: string, holds: (count: number, index: number) => boolean): string[] =>
    alternatives
      .filter((_, i) => Number(tried[i]?.successes) > 1 && holds(standing.column(name).runs[i].count, i))
      .map((own) => own.name);
  const gaps = names.map((name) => {
    const lacking = namesWhere(name, (count, i) => count < Number(tried[i]?.successes));
    if (lacking.length === 0) return false;
    return formulas?.has(name)
      ? `${formulas.describe(name)}, but that is no finite number for ${listed(lacking)}, so it is left out there. Check it for a division by 0, or for a logarithm or root of a negative number.`
      : `"${name}" has no value in some runs of ${listed(lacking)}. Its figures are of the other runs.`;
  });
  const divisions = (formulas?.divisors ?? []).map(({ name, of }) => {
    const { runs, scale } = standing.column(name);
    const doubtful = namesWhere(name, (count, i) => {
      const [low, high] = count > 1 ? oneLook(USUAL_RISK)(levelOf(runs[i], scale)) : [1, 1];
      return low <= 0 && high >= 0 && standing.column(of).runs[i].count > 0;
    });
    return (
      doubtful.length > 0 &&
      `${formulas?.describe(of)}, and for ${listed(doubtful)} it divides by what may be 0, so its value is a guess.`
    );
  });
  const unmoved = standing.goals.named.filter((name) => {
    const { singles, scale } = standing.column(name);
    return (
      scale.isFlag &&
      new Set(singles.flatMap(({ count, mean }) => (count > 0 ? mean : []))).size === 1 &&
      singles.every(({ variance }) => variance === 0)
    );
  });
  const unseen =
    unmoved.length > 0 &&
    `No run has changed ${listed(unmoved)}, so that is taken for a flag of 0 or 1. If a rare run can give more, its intervals are too narrow.`;
  const rare = standing.outputs
    .filter((name) => names.includes(name))
    .map((name) => {
      const { runs, scale } = standing.column(name);
      const sparse = namesWhere(
        name,
        (count, i) =>
          runs[i].variance > 0 && runs[i].shape.tied > 0 && (1 - runs[i].shape.tied) * count < FEWEST_EVENTS,
      );
      return (
        !scale.isFlag &&
        sparse.length > 0 &&
        `"${name}" left its usual value in only a few runs of ${listed(sparse)}. If such a run can be far worse than those, its intervals are too narrow. Make more runs.`
      );
    });
  return [...gaps, ...divisions, ...rare, unseen, ...standing.faults];
}

function aboutGoals(findings: Findings, standing: Standing): Sentence[] {
  const { best, certified, contenders, delta, moreRuns, stopped, objective } = findings;
  const { goals } = standing;
  const finishing =
    moreRuns === undefined
      ? 'No number of runs is likely to settle that.'
      : `About ${moreRuns} more runs would finish it.${stopped === 'unfinished' ? '' : ` Give a larger ${stopped === 'time' ? 'time' : 'budget'}.`}`;
  const imprecise = [...new Set(shortOfPrecision(standing).map(({ name }) => name))];
  const { leader, entrants = [] } = standing.contest ?? {};
  const isUnsure = leader !== undefined && standing.feasibilityOf(entrants[leader]) !== 'met';
  const isShort = goals.least < Infinity && standing.tried.some((own) => (own?.issued ?? 0) < goals.least);
  const claim = delta === undefined ? 'the best' : `within ${delta} of the best`;
  return [
    objective !== undefined &&
      contenders.length === 0 &&
      'No alternative keeps the limits. Loosen them, or add alternatives.',
    objective !== undefined &&
      best === undefined &&
      contenders.length > 0 &&
      `No alternative seems to keep the limits, though ${listed(contenders)} may. ${goals.races ? finishing : ''}`.trim(),
    isUnsure && `"${best}" seems to keep the limits, but the runs are too few to guarantee that.`,
    goals.races &&
      best !== undefined &&
      !certified &&
      `"${best}" leads, but is not shown to be ${claim}. Still in: ${listed(contenders)}. ${finishing}`,
    imprecise.length > 0 && `The precision was not reached for ${listed(imprecise)}. ${finishing}`,
    isShort &&
      !goals.races &&
      !goals.precision &&
      `It ended before each alternative had ${goals.least} runs. ${finishing}`,
  ];
}

/** `names` are the outputs and formulas that it reports. */
export function warningsOf(
  findings: Findings,
  names: readonly string[],
  standing: Standing,
  question: WhichIsBetter,
): string[] {
  const sentences = [
    ...aboutSettling(findings),
    ...aboutGoals(findings, standing),
    ...aboutRuns(findings, question),
    ...aboutValues(names, standing, question),
  ];
  return [...new Set(sentences.filter((sentence) => typeof sentence === 'string'))];
}
