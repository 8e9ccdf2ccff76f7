/** The volume between the vectors and a reference of this value in every objective, by slices along the last. Lower is better. */
export function hypervolume(vectors: readonly (readonly number[])[], reference: number): number {
  const inside = vectors.filter((vector) => vector.every((value) => value < reference));
  const last = (inside[0]?.length ?? 0) - 1;
  const sorted = inside.toSorted((a, b) => a[last] - b[last]);
  let [volume, least] = [0, reference];
  for (const [i, vector] of sorted.entries()) {
    const depth = (sorted[i + 1]?.[last] ?? reference) - vector[last];
    least = Math.min(least, vector[0]);
    if (depth === 0) continue;
    const slice =
      last === 1
        ? reference - least
        : hypervolume(
            sorted.slice(0, i + 1).map((each) => each.slice(0, last)),
            reference,
          );
    volume += depth * slice;
  }
  return volume;
}
