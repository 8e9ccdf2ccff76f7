/** Beyond this an exact model's matrices outgrow the 4 GiB of WebAssembly, or the user's patience. */
export const MOST_EXACT_POINTS = 10_000;

/** An approximation's time and memory grow with the points, and its memory with their numbers in all. */
const [MOST_POINTS, MOST_NUMBERS] = [250_000, 10_000_000];

export function checkSize(points: number, inputs: number, exact: boolean): void {
  const limit = exact
    ? MOST_EXACT_POINTS
    : Math.max(MOST_EXACT_POINTS, Math.min(MOST_POINTS, Math.floor(MOST_NUMBERS / inputs)));
  if (points <= limit) return;
  const cure = exact ? 'Leave out the option "exact"' : 'Round the inputs';
  throw new RangeError(
    `The data has ${points} distinct points; the limit is ${limit}. ${cure}, or fit a sample.`,
  );
}
