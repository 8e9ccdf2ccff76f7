/** The items by their scores, lowest first. A score is given by position, or is a function of the item. */
export function lowest<Item>(
  items: readonly Item[],
  scores: ArrayLike<number> | ((item: Item) => number),
  count: number = Infinity,
): Item[] {
  const own = typeof scores === 'function' ? items.map(scores) : scores;
  return [...items.keys()]
    .sort((a, b) => (own[a] === own[b] ? 0 : own[a] - own[b]))
    .slice(0, count)
    .map((i) => items[i]);
}

export function highest<Item>(items: readonly Item[], scores: ArrayLike<number>, count?: number): Item[] {
  const turned = Array.from(scores, (score) => -score);
  return lowest(items, turned, count);
}
