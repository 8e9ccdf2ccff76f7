// A fidelity is an input that is no decision: the answer is for its highest value, and the other values cost less.
import type { Level } from '@simkrig/models';
import { argMin } from '@simkrig/stats';
import { isNamed, quoted } from '../runs/outcome.js';
import { nearestNumber, type Point } from '../space/space.js';
import { type RangeInput, readVariables, type Variable, type Variables } from '../space/variables.js';

/** Models with what a run of each costs, of which the dearest is the true one. Or a number that is its own cost, such as a run's length. */
export type FidelityRange =
  | { readonly values: readonly Level[]; readonly costs: readonly number[] }
  | {
      readonly min: number;
      readonly max: number;
      readonly type?: 'integer' | 'continuous';
      readonly step?: number;
    };

/** One entry, under the name by which the simulator gets it. */
export type Fidelities = Readonly<Record<string, FidelityRange>>;

export interface FidelityLevel {
  readonly value: Level;
  /** Of one run, in runs of the highest fidelity. */
  readonly cost: number;
}

const MOST_MODELS = 8;
/** A number is run at up to so many values below its highest, each about this many times cheaper than the last. */
const [MOST_RUNGS, RUNG_RATIO] = [3, 5];
const EXAMPLES =
  '{ mesh: { values: ["coarse", "fine"], costs: [1, 25] } } or { customers: { min: 300, max: 30000, type: "integer" } }';

type Fault = (problem: string) => RangeError;

export class Fidelity {
  /** The highest comes first, and the cheapest last. */
  readonly levels: readonly FidelityLevel[];
  readonly variable: Variable;
  /** Whether a run costs as much as its value. */
  readonly isNumber: boolean;

  constructor(
    readonly name: string,
    range: FidelityRange,
  ) {
    const fault: Fault = (problem) => new RangeError(`The fidelity "${name}" ${problem}`);
    if (!isNamed(range as unknown)) throw fault(`is ${quoted(range)}. Write it like ${EXAMPLES}.`);
    this.isNumber = !('values' in range || 'costs' in range);
    this.variable = 'values' in range ? { levels: range.values } : (range as Variable);
    this.levels = this.isNumber ? rungsOf(name, this.variable, fault) : modelsOf(name, range, fault);
  }

  get highest(): Point {
    return { [this.name]: this.levels[0].value };
  }

  /** The position of a run's level. A number between two levels counts as the nearer, but never as the highest. */
  levelOf(point: Point): number {
    const [value, { levels }] = [point[this.name], this];
    if (!this.isNumber) return levels.findIndex((own) => String(own.value) === String(value));
    if (value >= levels[0].value || levels.length === 1) return 0;
    return 1 + argMin(levels.slice(1).map(({ cost }) => Math.abs(Math.log(cost / this.costOf(point)))));
  }

  costOf(point: Point): number {
    if (!this.isNumber) return this.levels[this.levelOf(point)]?.cost ?? 1;
    return Number(point[this.name]) / Number(this.levels[0].value);
  }
}

function modelsOf(name: string, range: FidelityRange, fault: Fault): FidelityLevel[] {
  const { values, costs, ...others } = range as { values: Level[]; costs: number[] };
  const [stray] = Object.keys(others);
  if (stray) throw fault(`has the key "${stray}" beside its list. Give values and costs alone.`);
  if (!(Array.isArray(values) && Array.isArray(costs) && costs.length === values.length))
    throw fault(
      `has the values ${quoted(values)} and the costs ${quoted(costs)}. Give one cost for each value.`,
    );
  readVariables({ [name]: { levels: values } });
  if (values.length > MOST_MODELS) throw fault(`has ${values.length} values. Keep ${MOST_MODELS} at most.`);
  const bad = costs.findIndex((cost) => !(Number.isFinite(cost) && cost > 0));
  if (bad >= 0)
    throw fault(
      `has the cost ${quoted(costs[bad])} for ${quoted(values[bad])}. Use a positive number, such as the seconds that a run takes.`,
    );
  const dearest = Math.max(...costs);
  if (costs.filter((cost) => cost === dearest).length > 1)
    throw fault(
      `has the highest cost, ${dearest}, more than once. Give the true model the highest cost alone.`,
    );
  return values.map((value, i) => ({ value, cost: costs[i] / dearest })).sort((a, b) => b.cost - a.cost);
}

function rungsOf(name: string, variable: Variable, fault: Fault): FidelityLevel[] {
  const stray = Object.keys(variable).find((key) => !['min', 'max', 'type', 'step'].includes(key));
  if (stray) throw fault(`has the key "${stray}". Write it like ${EXAMPLES}.`);
  const input = readVariables({ [name]: variable })[0].inputs[0] as RangeInput;
  const { min, max } = input;
  if (!(min > 0)) throw fault(`has min ${min}, and a run costs as much as its value. Use a positive min.`);
  const rungs = Math.max(1, Math.min(MOST_RUNGS, Math.round(Math.log(max / min) / Math.log(RUNG_RATIO))));
  const between = Array.from({ length: rungs - 1 }, (_, k) => max * (min / max) ** ((k + 1) / rungs));
  const values = new Set([
    max,
    ...between.map((own) => nearestNumber(input, Number(own.toPrecision(2)))),
    min,
  ]);
  return [...values].map((value) => ({ value, cost: value / max }));
}

/** Undefined unless the options have one. Throws if it makes no sense. */
export function readFidelity({ fidelity }: { readonly fidelity?: Fidelities }): Fidelity | undefined {
  if (fidelity === undefined) return undefined;
  const entries = isNamed(fidelity) ? Object.entries(fidelity) : [];
  if (entries.length !== 1)
    throw new RangeError(`fidelity is ${quoted(fidelity)}. Give one entry, such as ${EXAMPLES}.`);
  return new Fidelity(...entries[0]);
}

export function fidelityVariables(options: { readonly fidelity?: Fidelities }): Variables {
  const fidelity = readFidelity(options);
  return fidelity ? { [fidelity.name]: fidelity.variable } : {};
}
