// Totals and extremes of a list, or of a term of each item. Unlike `Math.max(...list)`, they take any length.
type Term<Item> = (item: Item, index: number) => number;

export function sumOf<Item = number>(items: ArrayLike<Item>, term: Term<Item> = Number): number {
  let total = 0;
  for (let i = 0; i < items.length; i++) total += term(items[i], i);
  return total;
}

/** Infinity for an empty list. */
export function minOf<Item = number>(items: ArrayLike<Item>, term: Term<Item> = Number): number {
  let least = Infinity;
  for (let i = 0; i < items.length; i++) least = Math.min(least, term(items[i], i));
  return least;
}

/** -Infinity for an empty list. */
export function maxOf<Item = number>(items: ArrayLike<Item>, term: Term<Item> = Number): number {
  let most = -Infinity;
  for (let i = 0; i < items.length; i++) most = Math.max(most, term(items[i], i));
  return most;
}
