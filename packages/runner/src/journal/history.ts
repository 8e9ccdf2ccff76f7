// A journal's changes, in words.

import type { Event } from './contents.js';
import type { Change, SimulatorChange } from './entries.js';

function describeChange({ options, values = {}, setsAside }: Change, used: number): string | undefined {
  if (options.length === 0) return undefined;
  const added = Object.entries(values).map(([name, value]) => `${name} = ${value}`);
  const fate = setsAside
    ? 'Those runs were set aside.'
    : `All of those runs were kept${added.length > 0 ? `, and are taken to have had ${added.join(', ')}` : ''}.`;
  return `After ${used} runs the study was changed: ${options.join(', ')}. ${fate}`;
}

function describeSimulator(
  { what, verdict, difference, outputs, unproven }: SimulatorChange,
  used: number,
  isLast: boolean,
): string | undefined {
  if (verdict === 'agree' && used === 0) return undefined;
  if (verdict === 'set-aside' && !what && !difference)
    return `After ${used} runs, those runs were set aside as asked, and the study started again.`;
  const subject = what
    ? `The simulator's files have changed since this study began: ${what}.`
    : `The simulator ${unproven ? 'may have' : 'has'} changed since this study began.`;
  const changed = `${subject} That was found after ${used} runs.`;
  if (outputs)
    return `${changed} ${difference} All runs were kept, since the study does not use ${outputs.join(', ')}, but the table of runs mixes two simulators there.`;
  if (unproven)
    return `${changed} ${difference} The earlier runs were kept, so this result may mix two simulators. If it does, give --earlier-runs set-aside.`;
  if (verdict === 'agree') return `${changed} Earlier runs gave the same results again, so all were kept.`;
  if (verdict === 'set-aside') return `${changed} Those runs were set aside, and the study started again.`;
  if (verdict === 'keep')
    return `${changed} ${difference} The earlier runs were kept all the same, so this result mixes two simulators.`;
  return `${changed} ${difference} ${isLast ? 'The study stopped there, and this result is of the simulator as it was before.' : 'No run of that version was used.'}`;
}

/** `used` counts the runs by now. `doubts` are the sentences that should be warnings too. */
export function describeEvents(
  events: readonly Event[],
  used: number,
): { changes: string[]; doubts: string[] } {
  const described = events.flatMap((event, i) => {
    const later = events.slice(i + 1);
    if ('change' in event) return { sentence: describeChange(event.change, event.used), isDoubt: false };
    const { verdict } = event.simulator;
    // A stop that the user has answered is told by the answer.
    if (verdict === 'differ' && later.some((other) => 'simulator' in other && other.used === event.used))
      return [];
    const isLast = later.length === 0 && used === event.used;
    const isCurrent = !later.some((other) => 'change' in other && other.change.setsAside);
    return {
      sentence: describeSimulator(event.simulator, event.used, isLast),
      isDoubt: verdict === 'keep' ? isCurrent : verdict === 'differ' && isLast,
    };
  });
  const sentencesOf = (own: typeof described): string[] => own.flatMap(({ sentence }) => sentence ?? []);
  return { changes: sentencesOf(described), doubts: sentencesOf(described.filter(({ isDoubt }) => isDoubt)) };
}
