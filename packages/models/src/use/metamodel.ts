import { maxOf, minOf } from '@simkrig/stats';
import { encodeValue, type Input, levelColumnsOf, settingsOf } from '../data/inputs.js';
import type { KrigingOptions, LogScales } from '../data/options.js';
import { flatSettings, type NestedSettings, nearestStep, type Settings } from '../data/settings.js';
import type { KrigingData, Summaries } from '../data/sites.js';
import { checkFormat, type KrigingJSON, type ReadOptions } from '../store/single.js';
import { fitKriging, krigingFromJSON } from './fit.js';
import type { KrigingModel, Prediction } from './model-types.js';

export interface Description {
  readonly response: string;
  /** What is modelled, such as "0.9 quantile", if not the mean. The noise is then that of its estimates, not of runs. */
  readonly measure?: string;
  readonly inputs: readonly Input[];
  /** Values for the kriging model's further columns, the same at every point. */
  readonly fixed?: readonly number[];
}

export interface MetamodelJSON extends Description {
  readonly format: 'simkrig-model';
  readonly version: number;
  readonly kriging: KrigingJSON;
}

/** A kriging model that knows its inputs by name and its levels by label. `simkrig fit` stores one. */
export class Metamodel {
  readonly response: string;
  readonly measure: string | undefined;
  readonly inputs: readonly Input[];
  readonly #fixed: readonly number[];

  /** `kriging` takes a level as its position and a log-scaled number as its logarithm. */
  constructor(
    description: Description,
    readonly kriging: KrigingModel,
  ) {
    this.response = description.response;
    this.measure = description.measure;
    this.inputs = description.inputs;
    this.#fixed = description.fixed ?? [];
  }

  get #description(): Description {
    const { response, measure, inputs } = this;
    return { response, ...(measure && { measure }), inputs, fixed: this.#fixed };
  }

  /** The row that `kriging` takes for these settings. Names that are not inputs are ignored. */
  encode(given: NestedSettings): number[] {
    const settings = flatSettings(given);
    return [...this.inputs.map((input) => encodeValue(input, settings[input.name])), ...this.#fixed];
  }

  /** The settings of a row of `kriging.data.x`. */
  decode(row: readonly number[]): Settings {
    return settingsOf(row, this.inputs);
  }

  /** Whether a row of `kriging.data.x` is of a lower fidelity than the model predicts for. */
  isCheap(row: readonly number[]): boolean {
    return this.#fixed[0] === 0 && row[this.inputs.length] > 0;
  }

  predict(points: readonly NestedSettings[]): Prediction {
    return this.kriging.predict(points.map((settings) => this.encode(settings)));
  }

  /** The same model with each input's range cut to where a study ended up searching. Itself, if that was everywhere. */
  closeUp(): Metamodel {
    const { focus } = this.kriging;
    if (!focus) return this;
    const inputs = this.inputs.map((input, j) => {
      if ('levels' in input) return input;
      const [low, high] = focus[j].map((end) => (input.scale === 'log' ? Math.exp(end) : end));
      const [min, max] = [Math.max(input.min, low), Math.min(input.max, high)];
      const { step } = input;
      if (step)
        return {
          ...input,
          min: nearestStep({ ...input, step }, min),
          max: nearestStep({ ...input, step }, max),
        };
      return input.type === 'integer'
        ? { ...input, min: Math.round(min), max: Math.round(max) }
        : { ...input, min, max };
    });
    return this.overRanges(inputs);
  }

  /** The same model, with these in place of its inputs. They may differ from its own in their ranges only. */
  overRanges(inputs: readonly Input[]): Metamodel {
    return new Metamodel({ ...this.#description, inputs }, this.kriging);
  }

  /** The same model under other names. The inputs must be its own in all else. */
  named(response: string, inputs: readonly Input[]): Metamodel {
    return new Metamodel({ ...this.#description, response, inputs }, this.kriging);
  }

  /** With `kriging.thinned()`. */
  thinned(): Metamodel {
    return new Metamodel(this.#description, this.kriging.thinned());
  }

  toJSON(): MetamodelJSON {
    return { format: 'simkrig-model', version: 1, ...this.#description, kriging: this.kriging.toJSON() };
  }
}

/** Runs or summaries, as for `fitKriging`, but with each point given by name. */
export type NamedData = { readonly points: readonly Settings[] } & (
  | { readonly y: ArrayLike<number>; readonly seeds?: ArrayLike<number> }
  | Omit<Summaries, 'x'>
);

export interface MetamodelOptions extends Omit<KrigingOptions, 'categorical' | 'levelCounts' | 'log'> {
  /** The inputs, or the response, that must be on a log scale. The default model finds others, unless this is false. */
  readonly log?: readonly string[] | false;
  /** The response's name. Default `y`. */
  readonly response?: string;
  /** Default: every name in the first point, with text and booleans as levels. */
  readonly inputs?: readonly Input[];
}

export function fitMetamodel(data: NamedData, options: MetamodelOptions = {}): Metamodel {
  const { response = 'y', inputs = inferInputs(data.points) } = options;
  const x = data.points.map((settings) => inputs.map((input) => encodeValue(input, settings[input.name])));
  const log = options.log && logScalesOf(options.log, { response, inputs });
  const kriging = fitKriging({ ...data, x } as KrigingData, { ...options, ...levelColumnsOf(inputs), log });
  const logged = kriging.hyperparameters.log?.inputs ?? [];
  const shown = inputs.map((input, j): Input => {
    const isLogged = logged.includes(j) && 'min' in input && input.min > 0 && !input.scale;
    return isLogged ? { ...input, scale: 'log', loggedByModel: true } : input;
  });
  return new Metamodel({ response, inputs: shown }, kriging);
}

function logScalesOf(names: readonly string[], { response, inputs }: Description): LogScales {
  const columns = names
    .filter((name) => name !== response)
    .flatMap((name) => {
      const column = inputs.findIndex((input) => input.name === name);
      const input = inputs[column];
      if (!input || 'levels' in input)
        throw new RangeError(
          `"${name}" is no input of numbers and not the response, so it has no log scale. Leave it out.`,
        );
      if (input.min < 0)
        throw new RangeError(
          `"${name}" goes down to ${input.min}, which has no logarithm. Keep it on its own scale.`,
        );
      return input.scale ? [] : [column];
    });
  return { inputs: columns, response: names.includes(response) || undefined };
}

function inferInputs(points: readonly Settings[]): Input[] {
  return Object.entries(points[0] ?? {}).map(([name, first]): Input => {
    const values = [...new Set(points.map((point) => point[name]))].filter((value) => value !== undefined);
    if (typeof first !== 'number') return { name, levels: values.sort() };
    const numbers = values as number[];
    const range = { name, min: minOf(numbers), max: maxOf(numbers) };
    return numbers.every(Number.isInteger) ? { ...range, type: 'integer' } : range;
  });
}

/** The inverse of `metamodel.toJSON()`. */
export function metamodelFromJSON(json: unknown, options?: ReadOptions): Metamodel {
  checkFormat(json, 'simkrig-model');
  const stored = json as MetamodelJSON;
  if (!Array.isArray(stored.inputs))
    throw new TypeError('The saved model has no "inputs". Restore the file, or fit it again.');
  return new Metamodel(stored, krigingFromJSON(stored.kriging, options));
}
