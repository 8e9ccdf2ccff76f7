// What breaks after the options were accepted is a fault of ours, unless it is a refusal or the user's own code.
import { afterEach, expect, test, vi } from 'vitest';
import { InternalError, isRefusal } from '../../study/dist/faults.js';
import { Ledger } from '../../study/dist/runs/ledger.js';
import { auto, createStudy } from '../dist/index.js';
import { Planner } from '../dist/study/planner.js';
import { finish, outcomesOf, space } from './helpers.js';

afterEach(() => vi.restoreAllMocks());

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

function begun(options = {}, run?) {
  const study = createStudy({ space, budget: 12, ...options });
  study.tell(outcomesOf(study.ask(), run));
  return study;
}

test.each([
  ['ask', Planner, 'plan', (study) => study.ask()],
  ['askAhead', Planner, 'plan', (study) => study.askAhead()],
  ['result', Planner, 'rank', (study) => study.result()],
  ['model', Planner, 'context', (study) => study.model()],
  ['context', Planner, 'context', (study) => study.context()],
  ['tell', Ledger, 'record', (study) => study.tell(outcomesOf(study.ask()))],
])('a fault inside %s is said to be ours, whatever its type', (_name, Part, method, work) => {
  for (const cause of [new RangeError('It is 8. Use 9.'), new TypeError('x is not a function')]) {
    const study = begun();
    const planted = vi.spyOn(Part.prototype, method).mockImplementation(() => {
      throw cause;
    });
    const error = thrownBy(() => work(study));
    planted.mockRestore();
    expect(error).toBeInstanceOf(InternalError);
    expect(error.cause).toBe(cause);
    expect(error.message).toContain('a fault in simkrig, and not in your study');
    expect(error.message).toContain(cause.message);
  }
});

const levels = Array.from({ length: 501 }, (_, i) => `level ${i}`);

test.each([
  ['No run in the search space has finished', () => createStudy({ space, budget: 12 }).result()],
  ['"other" is no objective', () => begun().model('other')],
  ['count is -1', () => begun().ask(-1)],
  ['nu is 0.5', () => finish(begun({ model: { nu: 0.5 } }))],
  ['The quantile level is 2', () => finish(begun({ method: { name: 'mq', level: 2 }, budget: 100 }))],
  ['has 501 levels', () => finish(begun({ space: { ...space, kind: { levels } }, budget: 30 }))],
  [
    'divides by what may be 0',
    () => {
      const run = ({ a }) => ({ cost: a, demand: 0 });
      const study = begun(
        {
          derived: { each: 'cost / demand' },
          objective: 'cost',
          constraints: { each: { max: 1 } },
          budget: 60,
        },
        run,
      );
      while (!study.done) study.tell(outcomesOf(study.ask(), run));
    },
  ],
])('"%s" stays a refusal, though it comes late', (message, work) => {
  const error = thrownBy(work);
  expect([error.name, isRefusal(error)]).toEqual(['RangeError', true]);
  expect(error.message).toContain(message);
});

test.each([
  ['rule', (trip) => ({ where: () => trip(true) })],
  ['rule among several', (trip) => ({ where: ['a < 9', () => trip(true)] })],
  ['formula', (trip) => ({ derived: { total: ({ cost }) => trip(2 * cost) }, objective: 'total' })],
  ['method', (trip) => ({ method: { ...auto(), plan: (context) => trip(auto().plan(context)) } })],
])("an error in the user's %s comes out as it is", (_name, optionsWith) => {
  const own = new TypeError('mine');
  let isBroken = false;
  const trip = (value) => {
    if (isBroken) throw own;
    return value;
  };
  const run = ({ a }, { rng }) => ({ cost: rng.normal(a) });
  const study = begun(optionsWith(trip), run);
  isBroken = true;
  expect(
    thrownBy(() => {
      while (!study.done) study.tell(outcomesOf(study.ask(), run));
    }),
  ).toBe(own);
});
