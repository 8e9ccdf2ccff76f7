import { type FieldSimulator, sum } from './simulator.js';

const CENSUS_DAYS = [1, 3, 7, 14, 28];
const OBSERVED = [12, 18, 22, 29, 31];

const meanSquare = (errors: readonly number[]): number => sum(errors) / errors.length;

/** A ward's admissions, mean stay and first patients, fitted to five counts. The loss spans seven magnitudes. */
export const calibration: FieldSimulator = {
  budget: 1000,
  variables: [
    { name: 'admissions', tight: [1, 10], wide: [0, 100], best: 4.2001 },
    { name: 'stay', tight: [2, 20], wide: [0.1, 200], best: 7.4265 },
    { name: 'firstPatients', tight: [0, 30], wide: [0, 300], best: 9.1326 },
  ],
  run([admissions, stay, firstPatients], rng) {
    const counts = CENSUS_DAYS.map(() => 0);
    const admit = (day: number): void => {
      const leaves = day + rng.exponential(stay);
      for (let census = 0; census < counts.length; census++)
        if (day <= CENSUS_DAYS[census] && CENSUS_DAYS[census] < leaves) counts[census]++;
    };
    for (let mark = rng.exponential(); mark < firstPatients; mark += rng.exponential()) admit(0);
    for (let mark = rng.exponential(); mark < 28 * admissions; mark += rng.exponential())
      admit(mark / admissions);
    return meanSquare(counts.map((count, census) => (count - OBSERVED[census]) ** 2));
  },
  // Each count is Poisson, so its variance is its mean.
  truth([admissions, stay, firstPatients]) {
    const means = CENSUS_DAYS.map(
      (day) => admissions * stay + (firstPatients - admissions * stay) * Math.exp(-day / stay),
    );
    return meanSquare(means.map((mean, census) => (mean - OBSERVED[census]) ** 2 + mean));
  },
};
