// Sequential Monte Carlo (Del Moral, Doucet & Jasra 2006), from a rough guess at a density to the density itself.
import { maxOf, type Random, shuffled, sumOf } from '@simkrig/stats';
import { drawFrom, fitMixture, logDensities, type Mixture } from './mixture.js';
import { type Row, type Rows, range, thinned } from './rows.js';

/** Known up to a constant. It takes all rows at once, since kriging is far quicker that way. */
export type LogDensity = (rows: Rows) => ArrayLike<number>;

interface Particle {
  readonly at: Row;
  /** The log densities of the target and of the guess. */
  readonly target: number;
  readonly guess: number;
}

/** Guesses and proposals have the tails of a t with these degrees of freedom, so that they reach all of the target. */
const DEGREES = 6;
const MOST_STAGES = 60;
/** A narrow mode that no first draw lands in is seldom found later, so there are so many for each particle. */
const FIRST_DRAWS = 10;
const MOST_TRIES = 20;
const MOST_COMPONENTS = 8;
/** The share of differential steps that take the whole difference, and so can jump between modes. */
const JUMPS = 0.15;

export class Sampler {
  #particles: Particle[] = [];
  /** The particles follow guess × (target / guess) to this power. */
  #power = 0;

  /** Leaves `count` particles that follow the target, some of them copies. None if the target is 0 wherever the guess leads. */
  constructor(
    private readonly target: LogDensity,
    private readonly guess: Mixture,
    count: number,
    private readonly rng: Random,
  ) {
    for (let tries = 0; tries < MOST_TRIES && this.#particles.length < count; tries++) {
      const drawn = this.#evaluate(drawFrom(guess, FIRST_DRAWS * count, rng, DEGREES));
      this.#particles.push(...drawn.filter((particle) => particle.target > -Infinity));
    }
    const moves = 3 + Math.floor(guess[0].mean.length / 2);
    for (let stage = 1; this.#power < 1 && this.#particles.length > 0; stage++) {
      const step = stage === MOST_STAGES ? 1 - this.#power : this.#nextStep(count);
      this.#resample(this.#weights(step), count);
      this.#power = step < 1 - this.#power ? this.#power + step : 1;
      for (let move = 0; move < moves; move++) this.#differentialStep();
    }
  }

  get draws(): Rows {
    return shuffled(this.#particles, this.rng).map(({ at }) => at);
  }

  /** Makes the particles `count`, and moves them until nearly all have left their copies, or for `mostMoves`. */
  multiply(count: number, mostMoves: number): void {
    const proposal = fitMixture(thinned(this.draws, 600), MOST_COMPONENTS, this.rng);
    this.#resample(
      this.#particles.map(() => 1),
      count,
    );
    const first = new Set(this.#particles);
    const unmoved = (): number => this.#particles.filter((particle) => first.has(particle)).length;
    for (let move = 0; move < mostMoves && (move < 4 || unmoved() > 0.005 * count); move++) {
      if (move % 3 === 2) this.#differentialStep();
      else this.#independentStep(proposal);
    }
  }

  #evaluate(rows: Rows): Particle[] {
    const [targets, guesses] = [this.target(rows), logDensities(this.guess, rows, DEGREES)];
    return rows.map((at, i) => ({ at, target: targets[i], guess: guesses[i] }));
  }

  #weights(step: number): number[] {
    const highest = maxOf(this.#particles, ({ target, guess }) => target - guess);
    return this.#particles.map(({ target, guess }) => Math.exp(step * (target - guess - highest)));
  }

  /** The longest step in the power that leaves half of `count` particles in effect. */
  #nextStep(count: number): number {
    const enough = Math.min(count, this.#particles.length) / 2;
    for (let step = 1 - this.#power; ; step *= 0.8) {
      const weights = this.#weights(step);
      if (!(sumOf(weights) ** 2 < enough * sumOf(weights, (weight) => weight ** 2))) return step;
    }
  }

  /** Systematically, which adds the least noise. */
  #resample(weights: Row, count: number): void {
    const [spacing, offset] = [sumOf(weights) / count, this.rng.uniform()];
    let [index, reached] = [0, weights[0]];
    this.#particles = range(count).map((k) => {
      while (reached < (k + offset) * spacing && index < weights.length - 1) reached += weights[++index];
      return this.#particles[index];
    });
  }

  /** Along the difference of two other particles (ter Braak 2006), at lengths that suit thin and curved targets too. */
  #differentialStep(): void {
    const { rng } = this;
    const usual = 2.38 / Math.sqrt(2 * this.guess[0].mean.length);
    const another = (): Row => this.#particles[rng.integer(this.#particles.length)].at;
    this.#accept(
      this.#particles.map(({ at }) => {
        const [from, to] = [another(), another()];
        const length = rng.uniform() < JUMPS ? rng.normal(1, 0.01) : usual * 20 ** -(rng.uniform() ** 2);
        return at.map((value, j) => value + length * (to[j] - from[j]));
      }),
    );
  }

  #independentStep(proposal: Mixture): void {
    const rows = drawFrom(proposal, this.#particles.length, this.rng, DEGREES);
    const [back, forth] = [this.#particles.map(({ at }) => at), rows].map((own) =>
      logDensities(proposal, own, DEGREES),
    );
    this.#accept(rows, (i) => back[i] - forth[i]);
  }

  /** The rule of Metropolis and Hastings. */
  #accept(rows: Rows, logProposalRatio: (index: number) => number = () => 0): void {
    const heightOf = ({ target, guess }: Particle): number => guess + this.#power * (target - guess);
    this.#particles = this.#evaluate(rows).map((proposed, i) => {
      const logRatio = heightOf(proposed) - heightOf(this.#particles[i]) + logProposalRatio(i);
      return Math.log(this.rng.uniform()) < logRatio ? proposed : this.#particles[i];
    });
  }
}
