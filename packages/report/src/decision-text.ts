// What someone who has to decide wants to know beyond the figures.
import { flatSettings, type NestedSettings } from '@simkrig/models';
import { describeSettings, formatChance, formatValue } from './format.js';
import type { StudyOutcome } from './outcome.js';

type Outcome = StudyOutcome<NestedSettings>;

/** Why the runner-up that looks better than the answer is not the answer. */
export function whyNotCheaper({
  runnersUp,
  mean,
  goal,
  over,
  objective,
  best,
  feasibility,
  improvement,
}: Outcome): string[] {
  const sign = goal === 'maximize' && over !== 'regret' ? -1 : 1;
  const tempting = runnersUp.find((own) => sign * (mean - own.mean) > 0);
  if (!tempting) return [];
  const chosen = flatSettings(best);
  const differing = Object.entries(flatSettings(tempting.point)).filter(
    ([name, own]) => own !== chosen[name],
  );
  const choice =
    tempting.name ??
    (differing.length > 4 ? 'the first runner-up' : describeSettings(Object.fromEntries(differing)));
  const gain = `With ${choice}, ${objective} would be ${formatValue(Math.abs(mean - tempting.mean), 3)} ${sign > 0 ? 'lower' : 'higher'}`;
  if (tempting.feasibility !== undefined && tempting.feasibility < (feasibility ?? 1)) {
    const weakest = tempting.weakest === undefined ? '' : ` The doubt is mainly about ${tempting.weakest}.`;
    return [
      `${gain}, but that choice is only ${formatChance(tempting.feasibility)} likely to keep the limits.${weakest}`,
    ];
  }
  return [`${gain}, but that is too unsure to ${improvement?.mean === 0 ? 'be worth a change' : 'rely on'}.`];
}

export function isItWorthGoingOn({ gap, objective, stopped }: Outcome): string[] {
  if (!gap) return [];
  if (gap.bound === 0)
    return [
      `These are at least 90% likely to be the best settings for ${objective}, so more runs would gain little.`,
    ];
  const [likely, bound, gain] = [gap.likely, gap.bound, gap.gain].map((own) => formatValue(own, 2));
  if (gap.likely === 0)
    return [
      `These are probably the best settings, and it is 90% likely that no others improve ${objective} by more than ${bound}.`,
    ];
  const next = stopped === 'early' ? '' : ` As many runs again would gain about ${gain}.`;
  return [
    `The best possible ${objective} is probably about ${likely} better than this, and 90% likely to be within ${bound} of it.${next}`,
  ];
}
