// The methods of `simkrig serve`. docs/protocol.md describes them.

import { once } from 'node:events';
import {
  fitMetamodel,
  type Metamodel,
  type MetamodelOptions,
  metamodelFromJSON,
  type NamedData,
  type NestedSettings,
} from '@simkrig/models';
import { Surfaces, type SurfacesJSON } from '@simkrig/optimize/internal';
import { beginStudy, outputReader, type QuestionName } from '@simkrig/runner';
import type { Outcome, Point, Round } from '@simkrig/study';
import { JSONRPCErrorException } from 'json-rpc-2.0';
import { type FitFlags, fitTable, summaryOf } from '../commands/fit-table.js';
import { Guesses } from '../commands/guesses.js';
import { InputError, isBadInput, messageOf } from '../errors.js';
import { QUESTIONS } from '../questions/questions.js';
import { realVariables } from '../study-file/columns.js';
import type { Written } from '../study-file/load.js';
import type { FileOptions } from '../study-file/study-file.js';
import { redirectNotes } from '../terminal.js';
import { type Answer, answerOf, pageOf } from './answers.js';
import { Connection } from './connection.js';
import { optionsFrom, rulesFrom } from './options.js';
import { runWhole, type WholeStudy } from './whole-study.js';

export const PROTOCOL = 1;
const [FAILURE, BAD_INPUT, SIMULATOR_FAULT] = [1, 2, 3];

function codeOf(error: Error): number {
  if (['SimulatorFailedError', 'OutageError'].includes(error.name)) return SIMULATOR_FAULT;
  // A request's shape is not checked, so a bad one gives a TypeError. One from inside a study comes as an InternalError.
  return isBadInput(error) || error instanceof TypeError ? BAD_INPUT : FAILURE;
}

/** What the client holds by a number, until it lets go. */
class Handles<Item> {
  readonly #items = new Map<number, Item>();
  static #next = 1;

  add(item: Item): number {
    this.#items.set(Handles.#next, item);
    return Handles.#next++;
  }

  get(handle: number): Item {
    const item = this.#items.get(handle);
    if (!item) throw new InputError(`Nothing is open under the handle ${handle}.`);
    return item;
  }

  delete(handle: number): void {
    this.#items.delete(handle);
  }
}

function predictions(
  model: Metamodel,
  points: readonly NestedSettings[],
  quantiles: readonly number[],
): object {
  const rows = points.map((point) => model.encode(point));
  const { mean, variance, noiseVariance } = model.kriging.predict(rows);
  const { low, high } = model.kriging.interval(rows);
  const ofRuns = quantiles.map(
    (probability) => [`q${probability}`, model.kriging.runQuantile(rows, probability)] as const,
  );
  const columns = Object.entries({
    mean,
    sd: variance.map(Math.sqrt),
    noise_sd: noiseVariance.map(Math.sqrt),
    low,
    high,
    ...Object.fromEntries(ofRuns),
  });
  const guesses = new Guesses(model);
  for (const [row, point] of points.entries()) guesses.add(point, row);
  return {
    columns: Object.fromEntries(columns.map(([name, values]) => [name, [...values]])),
    warnings: guesses.warnings,
  };
}

/** An outcome that gives a study the same, and does not grow with the length of its series. */
function condensed(outcome: Outcome, options: FileOptions): Outcome {
  try {
    return 'value' in outcome ? { id: outcome.id, value: outputReader(options)(outcome.value) } : outcome;
  } catch (error) {
    return { id: outcome.id, error: (error as Error).message };
  }
}

/** Ends when stdin does. */
export async function serveUntilClosed(): Promise<void> {
  const connection = new Connection();
  const { peer } = connection;
  const studies = new Handles<{ study: ReturnType<typeof beginStudy>; options: FileOptions }>();
  const models = new Handles<Metamodel>();
  const surfaces = new Handles<Surfaces>();
  const running = new Map<AbortController, WholeStudy['study']>();
  function stop({ study }: Pick<WholeStudy, 'study'>): void {
    for (const [stopping, own] of running) if (study === undefined || study === own) stopping.abort();
  }
  connection.closed.addEventListener('abort', () => stop({}));
  redirectNotes((level, message) => peer.notify('log', { level, message }));

  function on<Params>(name: string, method: (params: Params) => unknown): void {
    peer.addMethod(name, async (params) => {
      try {
        return (await method(params ?? {})) ?? null;
      } catch (error) {
        const code = codeOf(error as Error);
        throw new JSONRPCErrorException(
          code === FAILURE ? messageOf(error as Error) : (error as Error).message,
          code,
        );
      }
    });
  }

  on('hello', () => ({ protocol: PROTOCOL }));
  for (const name of Object.keys(QUESTIONS) as QuestionName[])
    on(name, (params: WholeStudy) => {
      const stopping = new AbortController();
      running.set(stopping, params.study);
      return runWhole(name, params, connection, stopping.signal).finally(() => running.delete(stopping));
    });
  on('stop', stop);

  on(
    'study.open',
    async ({
      options: given,
      rounds,
      outcomes = [],
    }: {
      options: Written;
      rounds?: Round[];
      outcomes?: Outcome[];
    }) => {
      const { options } = await optionsFrom(given, connection);
      const study = beginStudy(options, rounds);
      study.tell(outcomes);
      return { handle: studies.add({ study, options }), done: study.done, reals: realVariables(options) };
    },
  );
  on('study.ask', ({ handle, count }: { handle: number; count?: number }) => {
    const { study } = studies.get(handle);
    const known = study.rounds.length;
    return { runs: study.ask(count), rounds: study.rounds.slice(known), done: study.done };
  });
  on('study.tell', ({ handle, outcomes }: { handle: number; outcomes: Outcome[] }) => {
    const { study, options } = studies.get(handle);
    study.tell(outcomes);
    return {
      done: study.done,
      ...(options.steady && { kept: outcomes.map((own) => condensed(own, options)) }),
    };
  });
  on('study.answer', ({ handle }: { handle: number }) =>
    answerOf(studies.get(handle).study, studies.get(handle).options),
  );

  on(
    'model.fit',
    async ({
      table,
      data,
      options,
    }: {
      table?: string;
      data: NamedData;
      options: FitFlags & MetamodelOptions;
    }) => {
      const { model, warnings } =
        table === undefined
          ? { model: fitMetamodel(data, options), warnings: [] }
          : await fitTable(table, options);
      return {
        handle: models.add(model),
        model: model.toJSON(),
        warnings: [...warnings, ...model.kriging.warnings],
      };
    },
  );
  on('model.open', ({ model }: { model: unknown }) => ({ handle: models.add(metamodelFromJSON(model)) }));
  on('model.summary', ({ handle }: { handle: number }) => summaryOf(models.get(handle)));
  on(
    'model.predict',
    ({
      handle,
      points,
      quantiles = [],
    }: {
      handle: number;
      points: NestedSettings[];
      quantiles?: number[];
    }) => predictions(models.get(handle), points, quantiles),
  );
  on(
    'surfaces.open',
    ({ surfaces: stored, where }: { surfaces: SurfacesJSON; where?: Written['where'] }) => ({
      handle: surfaces.add(Surfaces.fromJSON(stored, rulesFrom(where, connection))),
    }),
  );
  on('surfaces.plan', ({ handle, conditions }: { handle: number; conditions: Point }) => ({
    settings: surfaces.get(handle).plan(conditions),
  }));
  on('surfaces.feasibility', ({ handle, points }: { handle: number; points: Point[] }) => ({
    chances: points.map((point) => surfaces.get(handle).feasibility(point)),
  }));
  on('close', ({ handle }: { handle: number }) => {
    for (const each of [studies, models, surfaces]) each.delete(handle);
  });
  on('report', pageOf);
  on('plots', async (answer: Partial<Answer>) =>
    (await import('@simkrig/report')).plotsIn(await pageOf(answer)),
  );
  await once(connection.closed, 'abort');
}
