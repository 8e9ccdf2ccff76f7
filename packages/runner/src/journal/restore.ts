// The study that a journal holds. After a change it is a new study inside, but its ids, runs and budget go on.
import type { CalibrationStudy } from '@simkrig/calibrate';
import type { FidelityUse, Outcome, Progress, Run, Study } from '@simkrig/optimize';
import { FEWEST_RUNS, type PointOptions, readFidelity } from '@simkrig/study/internal';
import { type AnyOptions, type AnyStudy, beginStudy, costOf } from '../questions.js';
import { usable, withEarlier } from './carry.js';
import type { Contents } from './contents.js';
import { describeEvents } from './history.js';

type Shared = Pick<Study, keyof Study & keyof CalibrationStudy>;

function withPastRuns(use: FidelityUse, past: readonly Run[], options: AnyOptions): FidelityUse {
  const fidelity = readFidelity(options as PointOptions);
  const levels = use.levels.map(({ value, runs, spent }, level) => {
    const own = past.filter(({ point }) => fidelity?.levelOf(point) === level);
    return { value, runs: runs + own.length, spent: Number((spent + costOf(own, options)).toPrecision(10)) };
  });
  return { ...use, levels };
}

function continued(inner: Study, contents: Contents, options: AnyOptions): Study {
  const { firstId, past } = contents;
  const outwards = <Item extends { readonly id: number }>(item: Item): Item => ({
    ...item,
    id: item.id + firstId,
  });
  const failed = past.filter(({ error }) => error !== undefined).length;
  const cost = costOf(past, options);
  const inAll = <Counts extends Pick<Progress, 'used' | 'spent' | 'budget' | 'failed'>>(
    own: Counts,
  ): Counts => ({
    ...own,
    used: own.used + past.length,
    ...(own.spent !== undefined && { spent: Number((own.spent + cost).toPrecision(12)) }),
    budget: Math.round(own.budget + cost),
    failed: own.failed + failed,
  });
  const members: Omit<Shared, 'done' | 'rounds'> & Pick<Study, 'drawOf'> = {
    ask: (count) => inner.ask(count).map(outwards),
    askAhead: () => inner.askAhead().map(outwards),
    replication: (id) => outwards(inner.replication(id - firstId)),
    drawOf: (id) => (id < firstId ? past.find((run) => run.id === id)?.draw : inner.drawOf(id - firstId)),
    retry: (ids) => inner.retry(ids.map((id) => id - firstId)).map(outwards),
    tell: (outcomes) =>
      inner.tell([outcomes].flat().map((own): Outcome => ({ ...own, id: own.id - firstId }))),
    get progress() {
      return inAll(inner.progress);
    },
    *runs() {
      yield* past;
      for (const run of inner.runs()) yield outwards(run);
    },
    result() {
      const result = inAll(inner.result());
      const { changes, doubts } = describeEvents(contents.events, result.used);
      const unused = past.length - usable(past, options).length;
      const lost =
        unused > 0
          ? [`${unused} of the earlier runs lack what the study now needs, and are not in the model.`]
          : [];
      return {
        ...result,
        ...(result.fidelity && { fidelity: withPastRuns(result.fidelity, past, options) }),
        ...(changes.length > 0 && { changes }),
        warnings: [...doubts, ...lost, ...result.warnings],
      };
    },
  };
  // Whatever does not count runs is the inner study's own, of any kind.
  return new Proxy(inner, {
    get(target, name) {
      const member = Reflect.get(name in members && name in target ? members : target, name);
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
}

/** `options` are the journal's, but may hold the functions that it cannot. The study follows later events in `contents`. */
export function restore(options: AnyOptions, contents: Contents): AnyStudy {
  const { past, rounds, outcomes, seconds } = contents;
  const cost = Number(costOf(past, options).toPrecision(12));
  if (past.length > 0 && options.budget !== undefined && options.budget < cost)
    throw new RangeError(
      `budget is ${options.budget}, but the study has already made ${Math.ceil(cost)} runs. Use at least that.`,
    );
  const budget = options.budget === undefined ? undefined : options.budget - cost;
  const serving = usable(past, options);
  if (past.length > 0 && serving.length === 0 && budget !== undefined && budget < FEWEST_RUNS)
    throw new RangeError(
      `None of the ${past.length} runs so far has all that the study now needs, and they have used its budget of ${options.budget}. Raise the budget to ${2 * Math.ceil(cost)} to make as many again.${'observed' in options ? ' Runs go on serving as data arrive if the simulator returns a longer series than is observed, and the observation has "from".' : ''}`,
    );
  const inner = beginStudy({ ...withEarlier(options, serving), budget } as AnyOptions, rounds, seconds);
  const study = continued(inner as Study, contents, options);
  study.tell([...outcomes.values()]);
  return study;
}
