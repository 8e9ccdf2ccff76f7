const TICK_MS = 100;
/** A longer gap between ticks means that this process was suspended or busy, and could not have seen an answer. */
const LONGEST_TICK_MS = 500;

/** Calls `expire` once this process has been watching for that many seconds, unless the returned function is called first. */
export function deadline(seconds: number | undefined, expire: () => void): () => void {
  if (seconds === undefined) return () => {};
  let [left, last] = [1000 * seconds, performance.now()];
  const timer = setInterval(
    () => {
      const now = performance.now();
      const wasAway = now - last > LONGEST_TICK_MS;
      left -= wasAway ? TICK_MS : now - last;
      last = now;
      if (left > 0 || wasAway) return;
      clearInterval(timer);
      expire();
    },
    Math.min(TICK_MS, left),
  );
  return () => clearInterval(timer);
}
