import { type GaussianProblem, gaussianProblem, type Point, type Problem } from './problem.js';

const SPACE = { arrivalRate: { min: 0.3, max: 0.9 } };

function meanInSystem({ arrivalRate }: Point): number {
  return arrivalRate / (1 - arrivalRate);
}

/** The example of Xie & Chen (2017): the M/M/1 mean, with normal noise of variance 2x(1 + x) / (T (1 - x)⁴). */
export function queueInspired(duration: number = 1000): GaussianProblem {
  return gaussianProblem(
    SPACE,
    meanInSystem,
    ({ arrivalRate: x }) => (2 * x * (1 + x)) / (duration * (1 - x) ** 4),
  );
}

/** The time-averaged number in an M/M/1 queue with service rate 1, event by event from its steady state. */
export function queue(duration: number = 1000): Problem {
  return {
    space: SPACE,
    mean: meanInSystem,
    simulate({ arrivalRate }, { rng }) {
      if (!(arrivalRate > 0 && arrivalRate < 1))
        throw new RangeError(`arrivalRate is ${arrivalRate}. A stable queue needs one between 0 and 1.`);
      let present = Math.floor(Math.log(rng.uniform()) / Math.log(arrivalRate));
      let area = 0;
      for (let now = 0; now < duration; ) {
        const rate = arrivalRate + (present > 0 ? 1 : 0);
        const wait = rng.exponential(1 / rate);
        area += present * Math.min(wait, duration - now);
        now += wait;
        present += rng.uniform() * rate < arrivalRate ? 1 : -1;
      }
      return area / duration;
    },
  };
}
