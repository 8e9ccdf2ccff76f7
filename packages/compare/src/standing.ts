// Where a comparison stands: what its runs say about each output, each limit and the best alternative.
import { type KindChoice, kindOf } from '@simkrig/models';
import {
  type Bounds,
  type Evidence,
  everyLook,
  type Feasibility,
  levelOf,
  oneLook,
  type Race,
  Replications,
  race,
  type Scale,
  scaleOf,
  untilShort,
} from '@simkrig/selection/internal';
import type { Formulas } from '@simkrig/study/internal';
import type { Goals } from './goals.js';
import { freeAmong } from './outputs.js';
import type { LimitVerdict } from './result.js';
import { keeping, type Trial } from './tried.js';

/** One output or formula over all alternatives. */
export interface Column {
  readonly runs: readonly Replications[];
  readonly singles: readonly Replications[];
  readonly scale: Scale;
}

export interface LimitCheck {
  readonly name: string;
  /** The one in which it is least sure. */
  readonly scenario?: string;
  /** Of the output, or of the chance that a run keeps its limits. */
  readonly evidence: Evidence;
  readonly feasibility: Feasibility;
  verdictOn(interval: readonly number[]): LimitVerdict;
}

/** The race among the alternatives that have an objective. `entrants` are their positions among all. */
export interface Contest extends Race {
  readonly entrants: readonly number[];
}

/** The risk of each end of a 95% interval. */
export const USUAL_RISK = 0.025;
const NONE = new Replications([]);
const FLAG: Scale = { min: 0, max: 1, isFlag: true, jump: 1 };
const EXACT: Scale = { min: -Infinity, max: Infinity, isFlag: false, jump: 0 };
export const FROM_WORST: readonly Feasibility[] = ['broken', 'unlikely', 'likely', 'met'];
/** A known cost that is meant to lie on its limit may miss it by this share. */
const ROUNDING = 1e-12;

export class Standing {
  /** Of all that any run has returned. */
  readonly outputs: readonly string[];
  /** Times `sign`, it is to be low. */
  objective: string | undefined;
  sign: 1 | -1;
  /** For each kind that was told, and that a run has broken. */
  readonly faults: string[] = [];
  /** The intervals that it reports. Runs that stop for what they show would bias an ordinary one. */
  readonly looks: (risk: number) => Bounds;
  /** Those on which the guarantee rests. */
  readonly bounds: Bounds;
  readonly #columns = new Map<string, Column>();
  #contest: Contest | undefined;

  constructor(
    /** For each alternative. Undefined for one that no run was planned for. */
    readonly tried: readonly (Trial | undefined)[],
    readonly goals: Goals,
    readonly formulas: Formulas | undefined,
    private readonly kinds: Readonly<Record<string, KindChoice>> = {},
    /** Each limit is tested in so many scenarios. */
    scenarios: number = 1,
  ) {
    const { picks, races, precision, objective, confidence, limits } = goals;
    const returned = new Set(tried.flatMap((own) => own?.names ?? []));
    this.outputs = [...returned].filter((name) => !formulas?.has(name));
    this.objective = picks ? (objective ?? freeAmong(this.outputs, goals)[0]) : undefined;
    this.sign = goals.sign;
    // The answer is wrong only if a bound fails on a pair with the best, on a limit of the best, or on one limit that
    // another alternative breaks. Those bounds share the risk.
    const others = tried.length - 1;
    const risk =
      (1 - confidence) / Math.max(1, others + (limits.length > 0 ? others + limits.length * scenarios : 0));
    this.bounds = (races || precision ? everyLook : oneLook)(Math.min(risk, USUAL_RISK));
    this.looks = races ? everyLook : precision ? untilShort : oneLook;
  }

  /** The outputs, and then what is worked out from them. */
  get figures(): string[] {
    return [...this.outputs, ...(this.formulas?.names ?? [])];
  }

  /** The alternatives that others are measured against, and that therefore need as many runs as any. */
  get references(): readonly number[] {
    return [];
  }

  column(name: string): Column {
    const known = this.#columns.get(name);
    if (known) return known;
    const measured = this.tried.map((own) => own?.measure(name) ?? { runs: NONE, singles: NONE });
    const [runs, singles] = [measured.map((own) => own.runs), measured.map((own) => own.singles)];
    const isKnown = this.formulas?.has(name) && this.formulas.outputsOf(name).length === 0;
    const scale = isKnown ? EXACT : this.#scaleOf(name, singles);
    const column = {
      runs,
      singles,
      scale: { ...scale, isFlag: scale.isFlag && runs.every((own, i) => own === singles[i]) },
    };
    this.#columns.set(name, column);
    return column;
  }

  /** Those of an alternative's limits for which it has a value. */
  limitsOf(index: number): LimitCheck[] {
    return this.goals.limits.flatMap((limit) => {
      const { name, probability } = limit;
      const { runs, singles, scale } = this.column(name);
      const own = probability === undefined ? runs[index] : keeping(singles[index], limit);
      if (own.count === 0) return [];
      const evidence = levelOf(own, probability === undefined || scale.jump === 0 ? scale : FLAG);
      const { min = -Infinity, max = Infinity } = probability === undefined ? limit : { min: probability };
      const [least, most] = [min - ROUNDING * Math.abs(min), max + ROUNDING * Math.abs(max)];
      const verdictOn = ([low, high]: readonly number[]): LimitVerdict =>
        low >= least && high <= most ? 'met' : high < least || low > most ? 'broken' : 'unsure';
      const verdict = verdictOn(this.bounds(evidence));
      const byMean = verdictOn([own.mean, own.mean]) === 'met' ? 'likely' : 'unlikely';
      return { name, evidence, feasibility: verdict === 'unsure' ? byMean : verdict, verdictOn };
    });
  }

  /** Undefined if a limited output has no value there. */
  feasibilityOf(index: number): Feasibility | undefined {
    const checks = this.limitsOf(index);
    if (checks.length < this.goals.limits.length) return undefined;
    return FROM_WORST.find(
      (worst) => worst === 'met' || checks.some(({ feasibility }) => feasibility === worst),
    );
  }

  /** Undefined without an objective. */
  get contest(): Contest | undefined {
    if (this.objective === undefined || this.#contest) return this.#contest;
    const { runs, scale } = this.column(this.objective);
    const all = runs.map((own, index) => ({ index, runs: own, feasibility: this.feasibilityOf(index) }));
    const valued = all.filter((own) => own.runs.count > 0 && own.feasibility);
    const found = race(valued, { ...this.goals, sign: this.sign, scale, bounds: this.bounds });
    this.#contest = { ...found, entrants: valued.map(({ index }) => index) };
    return this.#contest;
  }

  /** A kind that a run breaks is found from the runs instead. */
  #scaleOf(name: string, singles: readonly Replications[]): Scale {
    const found = scaleOf(singles);
    if (!Object.hasOwn(this.kinds, name)) return found;
    try {
      const kind = kindOf(
        singles.map(({ values }) => values).filter(({ length }) => length > 0),
        this.kinds[name],
      );
      const { min = -Infinity, max = Infinity, step = 0 } = kind;
      return { min, max, isFlag: kind.name === 'flag', jump: found.isFlag ? step : found.jump || step };
    } catch (error) {
      this.faults.push(`kinds.${name} was not used. ${(error as Error).message}`);
      return found;
    }
  }
}
