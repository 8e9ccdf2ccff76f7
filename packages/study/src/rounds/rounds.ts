// Turns a question's requests into the rounds that a study stores.
import { type Request, totalCost, totalRuns, trim } from '../runs/place.js';
import type { Round } from './ask-tell.js';
import type { Question, Step } from './question.js';

/** At least `batch` runs, at a cost of no more than `most`. Undefined if there is nothing to run, for now or for good. */
export function nextRound(
  question: Question,
  memory: Record<string, unknown>,
  { batch, most, horizon }: { readonly batch: number; readonly most: number; readonly horizon?: number },
): Round | undefined {
  const { ledger } = question;
  const requests: Request[] = [];
  let leader: Round['leader'];
  let seeds: Step['seeds'];
  let total = 0;
  while (total < batch) {
    const left = most - totalCost(requests);
    const step = question.plan({ memory, extra: requests, horizon, most: left });
    const added = trim(step.requests, left);
    if (added.length === 0) break;
    requests.push(...added);
    total += totalRuns(added);
    seeds ??= step.seeds ?? 'own';
    leader ??= step.leader && { ...step.leader, used: horizon ?? ledger.finished };
  }
  if (total === 0) return undefined;
  // The last round is never cut, and nor is one of cheap runs, which end at other times.
  const mayCut = total > batch && question.mayCut?.(memory) && total < most && totalCost(requests) === total;
  const whole = mayCut ? total - (total % batch) : total;
  const kept = trim(requests, whole).map(({ point, draw, count, block }) => ({
    point,
    ...(draw !== undefined && { draw }),
    count,
    ...(block !== undefined && { block }),
  }));
  const block = seeds === 'latest' ? ledger.shared.latestBlock : ledger.shared.unused;
  return { requests: kept, memory, ...(seeds !== 'own' && { block }), ...(leader && { leader }) };
}
