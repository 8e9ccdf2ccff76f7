// Which of the countless terms are worth weighing, and how likely each is beforehand. Few inputs are expected to matter,
// mostly alone and in straight lines, and interactions mostly among inputs that have shown an effect (Chipman 1996).
import { dot, multiplyTransposed, toDense } from '@simkrig/linalg';
import { Moments, sumOf } from '@simkrig/stats';
import { type Basis, type Term, termOf } from './axes.js';

const [MOST_FACTORS, HIGHEST_IN_PRODUCT] = [4, 4];
/** All products are tried among so many of the strongest inputs, and so many of the strongest terms may gain a factor. */
const [MOST_COMBINED, MOST_EXTENDED] = [10, 40];
/** In one round, from each source. */
const MOST_ADDED = 60;
/** A class of terms is expected to have a member this many times less often for each further degree, and with a new input. */
const [PER_DEGREE, WITH_NEW_INPUT] = [0.6, 0.3];
/** An input is suspected of a hidden effect if the size of the residuals follows it by so many standard errors. */
const SUSPECT_ERRORS = 3.5;

export const keyOf = (term: Term): string => term.join(' ');

function choose(count: number, chosen: number): number {
  return chosen <= 0 ? 1 : (choose(count - 1, chosen - 1) * Math.max(1, count)) / chosen;
}

/** Terms that are as likely as each other. Of `size` in all, about `expected` are thought to be there, until the runs tell. */
export interface TermClass {
  readonly name: string;
  readonly size: number;
  readonly expected: number;
}

/** `strong` are the terms that the runs have shown so far. None vouches for itself. */
export function classifier(
  { axes }: Basis,
  strong: readonly Term[],
  suspects: readonly number[],
): (term: Term) => TermClass {
  const support = axes.map((_, column) => Number(suspects.includes(column)));
  for (const term of strong) for (const [column] of term) support[column]++;
  const [keys, shown] = [new Set(strong.map(keyOf)), support.filter(Boolean).length];
  const straight = sumOf(axes, ({ degrees, isOrdered }) => (isOrdered ? Math.min(1, degrees) : degrees));
  return (term) => {
    const degree = sumOf(term, ([column, own]) => (axes[column].isOrdered ? own : 1));
    if (degree === 1) return { name: 'straight', size: straight, expected: 1 };
    const unseen = term.filter(([column]) => support[column] <= Number(keys.has(keyOf(term)))).length;
    const contrasts = term.reduce(
      (all, [column]) => all * (axes[column].isOrdered ? 1 : axes[column].degrees),
      1,
    );
    const inputs = choose(shown, term.length - unseen) * choose(axes.length - shown, unseen);
    return {
      name: `${term.length} ${unseen} ${degree} ${contrasts}`,
      size: inputs * contrasts * choose(degree - 1, term.length - 1),
      expected: PER_DEGREE ** (degree - 2) * (unseen > 0 ? WITH_NEW_INPUT : 1),
    };
  };
}

/** Each input's straight line and its bend, or all contrasts of its levels. */
export function mainTerms({ axes }: Basis): Term[] {
  return axes.flatMap(({ degrees, isOrdered }, column) =>
    Array.from({ length: isOrdered ? Math.min(2, degrees) : degrees }, (_, k): Term => [[column, k + 1]]),
  );
}

/** The inputs on which the size of the residuals depends, as it does on those of an interaction that was not found. */
export function suspectsIn(basis: Basis, residuals: Float64Array): number[] {
  const { mean, variance } = Moments.of(residuals.map(Math.abs));
  const sizes = residuals.map((own) => Math.abs(own) - mean);
  const least = SUSPECT_ERRORS * Math.sqrt(variance * sizes.length);
  const found = mainTerms(basis).filter((term) => Math.abs(dot(basis.of(term), sizes)) > least);
  return [...new Set(found.map(([[column]]) => column))];
}

function strongest<Item>(items: readonly Item[], scores: ArrayLike<number>): Item[] {
  return [...items.keys()]
    .sort((a, b) => Math.abs(scores[b]) - Math.abs(scores[a]))
    .slice(0, MOST_ADDED)
    .map((i) => items[i]);
}

/** The best products of one of these terms and the straight line of a further input. */
function extensions(basis: Basis, terms: readonly Term[], residuals: Float64Array): Term[] {
  const lines = mainTerms(basis).filter(
    ([[column, degree]]) => degree === 1 || !basis.axes[column].isOrdered,
  );
  if (terms.length === 0 || lines.length === 0) return [];
  const weighted = terms.map((term) => basis.of(term).map((value, i) => value * residuals[i]));
  const { data } = multiplyTransposed(toDense(weighted), toDense(lines.map((line) => basis.of(line))));
  const least =
    data
      .map(Math.abs)
      .sort()
      .at(-4 * MOST_ADDED) ?? 0;
  const positions = [...data.keys()].filter((at) => Math.abs(data[at]) >= least);
  const products = positions.map((at) =>
    termOf([...terms[Math.floor(at / lines.length)], ...lines[at % lines.length]]),
  );
  const isSound = (term: Term): boolean => new Set(term.map(([column]) => column)).size === term.length;
  return strongest(
    products,
    positions.map((at, k) => (isSound(products[k]) ? data[at] : 0)),
  ).filter(isSound);
}

/** Higher degrees of every input, all low products of the strongest, and the neighbours of the terms that are there. */
function relatives({ axes }: Basis, strong: readonly Term[], suspects: readonly number[]): Term[] {
  const degreesOf = (column: number, most: number): number[] =>
    Array.from({ length: Math.min(most, axes[column].degrees) }, (_, k) => k + 1);
  const shown = [...new Set(strong.flat().map(([column]) => column))];
  const top = [...new Set([...shown.slice(0, MOST_COMBINED), ...suspects.slice(0, MOST_COMBINED / 2)])];
  const singles = [...axes.keys()].flatMap((a) =>
    degreesOf(a, shown.includes(a) ? Infinity : HIGHEST_IN_PRODUCT).map((p): Term => [[a, p]]),
  );
  const couples = top.flatMap((a, k) => top.slice(0, k).map((b) => [a, b, k]));
  const pairs = couples.flatMap(([a, b]) =>
    degreesOf(a, HIGHEST_IN_PRODUCT).flatMap((p) =>
      degreesOf(b, HIGHEST_IN_PRODUCT).map((q) =>
        termOf([
          [a, p],
          [b, q],
        ]),
      ),
    ),
  );
  const triples = couples.flatMap(([a, b, k]) =>
    top.slice(k + 1).map((c) =>
      termOf([
        [a, 1],
        [b, 1],
        [c, 1],
      ]),
    ),
  );
  const neighbours = strong
    .slice(0, MOST_EXTENDED)
    .flatMap((term) => [
      ...term.flatMap(([column, degree], k) =>
        [degree - 1, degree + 1, degree + 2]
          .filter((own) => own >= 1 && own <= axes[column].degrees)
          .map((own) => term.with(k, [column, own])),
      ),
      ...top
        .filter(
          (a) => term.length < MOST_FACTORS && axes[a].degrees > 1 && term.every(([column]) => column !== a),
        )
        .map((a) => termOf([...term, [a, 2]])),
    ]);
  return [...singles, ...pairs, ...triples, ...neighbours];
}

/** New terms that the residuals speak for. `strong` has the largest first. */
export function proposeTerms(
  basis: Basis,
  residuals: Float64Array,
  {
    strong,
    suspects,
    known,
  }: { strong: readonly Term[]; suspects: readonly number[]; known: ReadonlySet<string> },
): Term[] {
  const fresh = (terms: readonly Term[]): Term[] =>
    [...new Map(terms.map((term) => [keyOf(term), term]))].flatMap(([key, term]) =>
      known.has(key) ? [] : [term],
    );
  const near = fresh(relatives(basis, strong, suspects));
  const lines = mainTerms(basis).filter(([[, degree]]) => degree === 1);
  const growing = strong.filter(({ length }) => length < MOST_FACTORS).slice(0, MOST_EXTENDED);
  return fresh([
    ...strongest(
      near,
      near.map((term) => dot(basis.of(term), residuals)),
    ),
    ...extensions(basis, lines, residuals),
    ...extensions(basis, growing, residuals),
  ]);
}
