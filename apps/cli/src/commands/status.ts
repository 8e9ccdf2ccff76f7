import { describeSettings, formatEstimate } from '@simkrig/report/text';
import { type FolderStatus, readStatus } from '@simkrig/runner';
import { formatDuration, printJSON, printLines } from '../terminal.js';

const STATES = {
  running: 'The study is running.',
  stopped: 'The study has stopped before its end. The same command resumes it.',
  finished: 'The study has finished.',
};

export function runsDone(
  { used, spent, budget }: Pick<FolderStatus, 'used' | 'spent' | 'budget'>,
  isTimed: boolean,
): string {
  if (isTimed) return `${used} runs`;
  return spent === undefined
    ? `${used} of ${budget} runs`
    : `${Number(spent.toFixed(1))} of ${budget} true runs' worth in ${used} runs`;
}

export function statusLines({
  state,
  used,
  spent,
  budget,
  failed,
  seconds,
  secondsLeft,
  best,
  mean,
  interval,
  changes,
  isTimed,
}: FolderStatus): string[] {
  const left =
    secondsLeft === undefined
      ? 'The time left is not known until a run has ended.'
      : `About ${formatDuration(secondsLeft)} is left.`;
  const leader =
    best &&
    mean !== undefined &&
    interval &&
    `The leader is ${describeSettings(best)}, at ${formatEstimate(mean, interval)}.`;
  return [
    STATES[state],
    `${runsDone({ used, spent, budget }, isTimed)} are done, and ${failed} of them failed.`,
    `It has run for ${formatDuration(seconds)}.${state === 'finished' ? '' : ` ${left}`}`,
    ...(leader && state !== 'finished' ? [leader] : []),
    ...changes,
  ];
}

export async function statusCommand(folder: string, { json }: { json?: boolean }): Promise<void> {
  const status = readStatus(folder);
  await (json
    ? printJSON(status)
    : printLines([
        ...statusLines(status),
        ...(status.state === 'finished' ? [`Its answer is in ${folder}/result.json.`] : []),
      ]));
}
