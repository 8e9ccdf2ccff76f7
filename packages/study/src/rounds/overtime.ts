// The runs that are under way when a study's time is up may finish. One that hangs must not keep it from ending.

const [TIMES_THE_LONGEST, LEAST_SECONDS, FIRST_RUN_SECONDS] = [3, 2, 5];

/** How long a run may last once the time is up. `longest` is of the runs that have worked. */
export function secondsAllowed(longest: number | undefined): number {
  return longest === undefined ? FIRST_RUN_SECONDS : Math.max(LEAST_SECONDS, TIMES_THE_LONGEST * longest);
}
