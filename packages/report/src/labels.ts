// Results and models under the user's own words. Only names change, so all that shows a result can stay as it is.
import type { Input, Metamodel, NestedSettings, Shares } from '@simkrig/models';
import type {
  CalibrationOutcome,
  ComparisonOutcome,
  Edge,
  Label,
  RegionOutcome,
  StudyOutcome,
} from './outcome.js';

type Named<Value> = Readonly<Record<string, Value>>;

function mapValues<Value, Other>(
  record: Named<Value>,
  change: (value: Value) => Other,
): Record<string, Other> {
  return Object.fromEntries(Object.entries(record).map(([key, own]) => [key, change(own)]));
}

/** A copy in which each part that is there has been changed so. */
function changed<Whole extends object>(
  whole: Whole,
  changes: { readonly [Key in keyof Whole]?: (part: NonNullable<Whole[Key]>) => Whole[Key] },
): Whole {
  const copy = { ...whole };
  for (const key of Object.keys(changes) as (keyof Whole)[]) {
    const part = whole[key];
    if (part !== undefined && part !== null)
      copy[key] = (changes[key] as (own: unknown) => Whole[keyof Whole])(part);
  }
  return copy;
}

export class Words {
  readonly #labels: ReadonlyMap<string, Exclude<Label, string>>;
  readonly #shown = new Map<string, string>();

  constructor(labels: Named<Label> = {}) {
    this.#labels = new Map(
      Object.entries(mapValues(labels, (own) => (typeof own === 'string' ? { label: own } : own))),
    );
  }

  #wordsFor(name: string): string {
    const [, array = name, position] = /^(.+)\[(\d+)\]$/.exec(name) ?? [];
    const [own, ofArray] = [this.#labels.get(name), this.#labels.get(array)];
    const ofPart =
      ofArray?.parts?.[Number(position)] ?? (ofArray?.label && `${ofArray.label} ${Number(position) + 1}`);
    const label = own?.label ?? (position === undefined ? undefined : ofPart) ?? name;
    const unit = own?.unit ?? ofArray?.unit;
    return unit ? `${label} (${unit})` : label;
  }

  /** With its unit. Two names never get the same words, and those that share a label are all told apart, wherever they appear. */
  readonly of = (name: string): string => {
    const known = this.#shown.get(name);
    if (known !== undefined) return known;
    const words = this.#wordsFor(name);
    const isShared = [...this.#labels.keys()].some(
      (other) => other !== name && this.#wordsFor(other) === words,
    );
    const isTaken = [...this.#shown.values()].includes(words);
    const shown = isShared || isTaken ? `${words} [${name}]` : words;
    this.#shown.set(name, shown);
    return shown;
  };

  /** Names that no reader would take for a word, such as `shift[0]` or `max_wait`. A plain word may be meant as one. */
  readonly inTexts = (texts: readonly string[]): string[] =>
    texts.map((text) =>
      text.replace(/(?<!["'`.\w])[\p{L}_][\p{L}\d_]*(\[\d+\])?/gu, (name) => {
        const isLabelled = this.#labels.has(name) || this.#labels.has(name.replace(/\[\d+\]$/, ''));
        return isLabelled && !/^\p{L}\p{Ll}*$/u.test(name) ? this.of(name) : name;
      }),
    );

  readonly keys = <Value>(record: Named<Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(record).map(([name, own]) => [this.of(name), own]));

  /** An array that has any words is spread, since its values then have names of their own. */
  readonly spread = <Value>(record: Named<Value | readonly Value[]>): Named<Value | readonly Value[]> => {
    const entries = Object.entries(record).flatMap(([name, own]): [string, Value | readonly Value[]][] => {
      const parts = Array.isArray(own) ? own.map((each, i): [string, Value] => [`${name}[${i}]`, each]) : [];
      return parts.some(([part]) => this.of(part) !== part) ? parts : [[name, own]];
    });
    return this.keys(Object.fromEntries(entries));
  };

  readonly point = (point: NestedSettings): NestedSettings => this.spread(point) as NestedSettings;

  /** The settings under the study's own names again. */
  readonly back = <Value>(settings: Named<Value>): Record<string, Value> =>
    Object.fromEntries(
      [...this.#shown].flatMap(([name, shown]) =>
        Object.hasOwn(settings, shown) ? [[name, settings[shown]]] : [],
      ),
    );

  readonly model = (model: Metamodel): Metamodel =>
    model.named(
      this.of(model.response),
      model.inputs.map((input): Input => ({ ...input, name: this.of(input.name) })),
    );
}

function sharesIn(shares: Shares, { of }: Words): Shares {
  return changed(shares, {
    inputs: (all) => all.map((own) => ({ ...own, name: of(own.name) })),
    groups: (all) => all.map((own) => ({ ...own, name: of(own.name) })),
    interactions: (all) =>
      all.map((own) => ({ ...own, names: own.names.map(of) as unknown as typeof own.names })),
  });
}

function regionIn(
  region: RegionOutcome<NestedSettings>,
  { of, keys, point }: Words,
): RegionOutcome<NestedSettings> {
  const edge = (own: Edge): Edge => changed(own, { constraint: of });
  return changed(region, {
    start: (start) =>
      changed(start, {
        point,
        constraint: of,
        room: (room) =>
          keys(
            mapValues(room, (own) => ('levels' in own ? own : { down: edge(own.down), up: edge(own.up) })),
          ),
      }),
  });
}

/** The copy has no `labels`, so that a second call changes nothing. Its `screening.space` keeps the names, to be copied. */
export function worded<Result extends StudyOutcome<NestedSettings>>(
  result: Result,
  words: Words = new Words(result.labels),
): Result {
  if (!result.labels) return result;
  const { of, keys, point } = words;
  const outcome: StudyOutcome<NestedSettings> = changed<StudyOutcome<NestedSettings>>(result, {
    ...{ objectives: keys, constraints: keys, derived: keys, kinds: keys, steady: keys },
    labels: () => undefined,
    warnings: words.inTexts,
    best: point,
    objective: of,
    drawn: (names) => names.map(of),
    fidelity: (use) => ({ ...use, name: of(use.name) }),
    front: (all) => all.map((own) => changed(own, { point, objectives: keys })),
    runnersUp: (all) => all.map((own) => changed(own, { point, weakest: of })),
    scenarios: (all) =>
      mapValues(all, (own) => changed(own, { values: point, outputs: keys, constraints: keys })),
    playbook: (rows) => rows.map((row) => changed(row, { conditions: keys, settings: point })),
    plan: (plan) => ({
      ...plan,
      points: plan.points.map((own) => changed(own, { conditions: point, settings: point })),
    }),
    region: (region) => regionIn(region, words),
    screening: (own) => ({
      ...own,
      outputs: keys(mapValues(own.outputs, (shares) => sharesIn(shares, words))),
    }),
  });
  return outcome as Result;
}

export function wordedCalibration(
  result: CalibrationOutcome,
  { of, point, spread, inTexts }: Words = new Words(result.labels),
): CalibrationOutcome {
  if (!result.labels) return result;
  return changed(result, {
    labels: () => undefined,
    warnings: inTexts,
    parameters: spread,
    samples: (all) => all.map(point),
    checks: (all) => all.map((own) => ({ ...own, name: of(own.name) })),
  });
}

export function wordedComparison(result: ComparisonOutcome): ComparisonOutcome {
  if (!result.labels) return result;
  const { of, keys, point, inTexts } = new Words(result.labels);
  return changed(result, {
    labels: () => undefined,
    warnings: inTexts,
    objective: of,
    constraints: keys,
    derived: (names) => names.map(of),
    drawn: (names) => names.map(of),
    scenarios: (all) => mapValues(all, (own) => changed(own, { values: point })),
    alternatives: (all) =>
      mapValues(all, (own) =>
        changed(own, {
          ...{ point, outputs: keys, steady: keys, series: keys, constraints: keys },
          scenarios: (each) => mapValues(each, (one) => changed(one, { outputs: keys })),
        }),
      ),
  });
}
