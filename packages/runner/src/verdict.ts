// What is done with the runs so far, given what their repeats have shown and what the user has chosen.
import type { Finding } from './comparison.js';
import type { SimulatorChange } from './journal/entries.js';
import type { RunOptions } from './run-options.js';

export type Ruling = Pick<SimulatorChange, 'verdict' | 'difference' | 'outputs' | 'unproven'>;

interface Circumstances {
  /** The simulator's files are not those of the journal. */
  readonly isEdited: boolean;
  /** The study last stopped for a difference that no file showed, so only repeats could show it to be undone. */
  readonly wasStopped: boolean;
  readonly choice: RunOptions['earlierRuns'];
}

/** Undefined if there is nothing to record, since nothing points to a change. */
export function rulingOn(
  finding: Finding,
  { isEdited, wasStopped, choice }: Circumstances,
): Ruling | undefined {
  if (finding.kind === 'same') return isEdited ? { verdict: 'agree' } : undefined;
  const { kind, text } = finding;
  if ((kind === 'unclear' || kind === 'unchecked') && !isEdited && !wasStopped) return undefined;
  const difference = kind === 'unchecked' ? `No earlier run was repeated. ${text}` : text;
  if (choice === 'set-aside') return { verdict: choice, difference };
  if (finding.kind === 'unused') return { verdict: 'agree', difference, outputs: finding.outputs };
  // After an edit, the burden of proof is on the simulator.
  if (kind === 'changed' || (isEdited && kind !== 'unchecked'))
    return { verdict: choice ?? 'differ', difference };
  return { verdict: 'keep', difference, unproven: true };
}
