// The rival: approximate Bayesian computation by sequential Monte Carlo (Beaumont et al. 2009).
import { cholesky, multiply, multiplyVector, rowSquares, toRows, transpose } from '@simkrig/linalg';
import { createSampler, Moments, type Random, sumOf } from '@simkrig/stats';
import type { Task } from './tasks.js';

type Row = readonly number[];

interface Particle {
  readonly theta: Row;
  readonly misses: Row;
  readonly weight: number;
}

export interface AbcSetting {
  /** The budget is cut into so many generations, and each keeps this share of its runs. */
  readonly generations: number;
  readonly kept: number;
  /** Whether the last generation is corrected by linear regression (Beaumont, Zhang & Balding 2002). */
  readonly adjusts: boolean;
  /** The final draws are smoothed by this multiple of Scott's bandwidth. */
  readonly smoothing: number;
}

const gap = (a: Row, b: Row): number[] => a.map((value, j) => value - b[j]);

/** A mixture of normals at the particles, with this multiple of their covariance. */
function kernelAround(
  particles: readonly Particle[],
  multiple: number,
): { draw(rng: Random): number[]; density(theta: Row): number } {
  const total = sumOf(particles, ({ weight }) => weight);
  const average = (term: (theta: Row) => number): number =>
    sumOf(particles, ({ theta, weight }) => weight * term(theta)) / total;
  const mean = particles[0].theta.map((_, j) => average((theta) => theta[j]));
  const factor = cholesky(
    mean.map((left, i) =>
      mean.map(
        (right, j) =>
          multiple * (i === j ? 1.05 : 1) * average((theta) => (theta[i] - left) * (theta[j] - right)) +
          1e-12 * Number(i === j),
      ),
    ),
  );
  const lower = factor.lower();
  const indexOf = createSampler({
    atoms: [...particles.keys()],
    weights: particles.map(({ weight }) => weight),
  });
  return {
    draw(rng) {
      const step = multiplyVector(
        lower,
        Float64Array.from(mean, () => rng.normal()),
      );
      return particles[indexOf(rng)].theta.map((value, j) => value + step[j]);
    },
    density(theta) {
      const distances = rowSquares(factor.solveLower(particles.map((own) => gap(own.theta, theta))));
      return sumOf(distances, (distance, i) => particles[i].weight * Math.exp(-distance / 2));
    },
  };
}

function adjusted(particles: readonly Particle[]): Particle[] {
  const terms = particles.map(({ misses }) => [1, ...misses]);
  const gram = toRows(multiply(transpose(terms), terms)).map((row, i) => row.with(i, 1.001 * row[i] + 1e-9));
  const slopes = toRows(
    cholesky(gram).solve(multiply(transpose(particles.map(({ theta }) => theta)), terms)),
  );
  return particles.map((particle) => ({
    ...particle,
    theta: particle.theta.map(
      (value, j) => value - sumOf(particle.misses, (miss, k) => miss * slopes[j][k + 1]),
    ),
  }));
}

export function smcAbc(
  task: Task,
  observed: Row,
  budget: number,
  setting: AbcSetting,
  count: number,
  rng: Random,
): number[][] {
  const size = Math.floor(budget / setting.generations);
  const allowed = (draw: () => number[]): number[] => {
    for (let tries = 0; ; tries++) {
      const theta = draw();
      if (task.logPrior(theta) > -Infinity || tries > 1000) return theta;
    }
  };
  let particles: Particle[] = [];
  for (let generation = 0; generation < setting.generations; generation++) {
    const kernel = generation > 0 ? kernelAround(particles, 2) : undefined;
    const tried = Array.from({ length: size }, () => {
      const theta = allowed(() => (kernel ?? task).draw(rng));
      const weight = kernel ? Math.exp(task.logPrior(theta)) / kernel.density(theta) : 1;
      return { theta, misses: gap(task.run(theta, rng), observed), weight };
    });
    const variances = observed.map((_, j) => Moments.of(tried.map(({ misses }) => misses[j])).variance || 1);
    const distanceOf = ({ misses }: Particle): number => sumOf(misses, (miss, j) => miss ** 2 / variances[j]);
    particles = tried.sort((a, b) => distanceOf(a) - distanceOf(b)).slice(0, Math.ceil(setting.kept * size));
  }
  const scott = particles.length ** (-2 / (particles[0].theta.length + 4));
  const smoothed = kernelAround(
    setting.adjusts ? adjusted(particles) : particles,
    setting.smoothing ** 2 * scott,
  );
  return Array.from({ length: count }, () => allowed(() => smoothed.draw(rng)));
}
