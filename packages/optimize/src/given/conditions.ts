// Conditions are known before the settings are chosen. A model takes both as the variables of one space.
import { createRandom } from '@simkrig/stats';
import { isRefusal } from '@simkrig/study/faults';
import {
  type Candidate,
  createDomain,
  type Domain,
  type Point,
  type Rules,
  rulesGiven,
  Space,
  stepOf,
  type Variables,
} from '@simkrig/study/internal';

const FEW_STEPS = 20;

export interface Decisions {
  readonly space: Variables;
  readonly conditions: Variables;
  /** Without it, the same settings are allowed under all conditions. */
  readonly where?: unknown;
  readonly candidates?: readonly Point[];
  readonly starts?: readonly Point[];
}

export class Conditions {
  /** Of the conditions alone, and of the settings alone. */
  readonly space: Space;
  readonly settings: Space;
  /** Today's practice, which is one setting for all conditions. */
  readonly start: Point | undefined;
  #underAll: Domain | undefined;

  constructor(
    readonly joint: Space,
    readonly rules: Rules,
    private readonly decisions: Decisions,
  ) {
    this.space = new Space(decisions.conditions);
    this.settings = new Space(decisions.space, () => false);
    this.start = decisions.starts?.[0];
  }

  /** Whether a condition has so few values that the outputs at one may lie far from those at all others. */
  get mayJump(): boolean {
    return this.space.inputs.some(
      (input) => 'levels' in input || input.max - input.min < FEW_STEPS * stepOf(input),
    );
  }

  join(settings: Point, values: Point): Candidate {
    const point = { ...settings, ...values };
    return { point, x: this.joint.encode(point) };
  }

  valuesIn(point: Point): Point {
    return this.space.pointWith(({ name }) => point[name]);
  }

  settingsIn(point: Point): Candidate {
    const settings = this.settings.whole.pointWith(({ name }) => point[name]);
    return { point: settings, x: this.settings.encode(settings) };
  }

  /** Whether the rules leave any setting under these conditions. */
  allows(values: Point): boolean {
    try {
      return this.choicesAt(values).sample(1, createRandom('allowed')).length > 0;
    } catch (error) {
      if (isRefusal(error)) throw error;
      return false;
    }
  }

  /** The settings that may be chosen under these conditions. Throws if the rules leave none. */
  choicesAt(values: Point, known: readonly Point[] = []): Domain {
    const { candidates, starts, where } = this.decisions;
    if (where === undefined && this.#underAll) return this.#underAll;
    const given = rulesGiven(this.rules, [values]);
    this.#underAll = createDomain(this.settings, given, { candidates, starts, earlier: known });
    return this.#underAll;
  }
}
