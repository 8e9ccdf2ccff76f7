// Takes a drawn search to its end, unless it is refused.
import {
  createStudy,
  type Outcome,
  SimulatorFailedError,
  type Study,
  type StudyOptions,
} from '@simkrig/optimize';
import type { Finished } from './promises.js';
import type { World } from './world.js';

/** All that a drawn study may be refused for. */
const REASONS = [
  'cannot handle constraints',
  'cannot handle fidelity',
  'takes one objective',
  'seeks an optimum',
  'is about means, and risk',
  'guarantee certifies one best point',
  'guarantee compares means',
  'guarantee needs a best point',
  'guarantee cannot be used with uncertain inputData',
  'tolerance ends the default',
  'the initial design of',
  'scenarios needs a run',
];

/** After so many rounds the study is stored, and a new one goes on from that. */
export function finish(world: World, options: StudyOptions, stopsAfter: number = Infinity): Finished {
  let study: Study = createStudy(options);
  const outcomes: Outcome[] = [];
  for (let asked = study.ask(); asked.length > 0; asked = study.ask()) {
    const told = asked.map((replication) => world.outcomeOf(replication));
    outcomes.push(...told);
    study.tell(told);
    if (study.rounds.length !== stopsAfter) continue;
    study = createStudy(options, JSON.parse(JSON.stringify(study.rounds)));
    study.tell(outcomes);
  }
  return { world, options, study, result: study.result() };
}

function reasonToRefuse(options: StudyOptions): string | undefined {
  try {
    createStudy(options);
    return undefined;
  } catch (error) {
    const reason = error instanceof RangeError && REASONS.find((own) => error.message.includes(own));
    if (reason) return reason;
    throw error;
  }
}

export function finishUnlessRefused(world: World, options: StudyOptions): Finished | { refusal: string } {
  const refusal = reasonToRefuse(options);
  if (refusal) return { refusal };
  try {
    return finish(world, options);
  } catch (error) {
    if (error instanceof SimulatorFailedError && world.recipe.failures)
      return { refusal: 'every run failed' };
    throw error;
  }
}
