import { addOuter, type DenseMatrix, rowOf } from '@simkrig/linalg';
import type { Quantity } from '@simkrig/models';
import type { Marginals } from './outlook.js';

/** One output's joint posterior at the shortlist. */
export interface JointPosterior extends Marginals {
  readonly covariance: DenseMatrix;
  readonly runVariance: Float64Array;
  /** Given when a batch is more than its point's expected value and noise of its own, as on shared seeds. */
  readonly block?: Batches;
}

export interface Batches {
  /** Whether the next batch at this point is one of them. */
  takes(index: number): boolean;
  /** As `shiftsFrom`. */
  shifts(index: number, runs: number): Float64Array;
  plan(index: number, runs: number): void;
}

/** The means of a batch at each point of the shortlist, all on one block of seeds, given those already planned. */
export class SharedBlock implements Batches {
  /** Row i: the covariance of the batch at i with the expected value at each point. */
  readonly #withTruth: DenseMatrix;
  readonly #betweenBatches: DenseMatrix;
  readonly #planned = new Set<number>();

  constructor(
    covariance: DenseMatrix,
    private readonly runVariance: Float64Array,
    correlation: DenseMatrix,
    /** The seeds in the block. */
    private readonly size: number,
  ) {
    const { rows } = covariance;
    const errors = runVariance.map((variance) => Math.sqrt(variance / size));
    const data = covariance.data.map(
      (prior, at) => prior + errors[Math.floor(at / rows)] * errors[at % rows] * correlation.data[at],
    );
    this.#withTruth = { ...covariance, data: covariance.data.slice() };
    this.#betweenBatches = { ...covariance, data };
  }

  /** A second batch at one point runs on later seeds. */
  takes(index: number): boolean {
    return !this.#planned.has(index);
  }

  shifts(index: number, runs: number): Float64Array {
    return this.#perSurprise(this.#withTruth, index, runs);
  }

  plan(index: number, runs: number): void {
    const ofTruth = this.shifts(index, runs);
    const ofBatches = this.#perSurprise(this.#betweenBatches, index, runs);
    const { rows, data } = this.#withTruth;
    for (let i = 0, at = 0; i < rows; i++)
      for (let j = 0; j < rows; j++, at++) data[at] -= ofBatches[i] * ofTruth[j];
    addOuter(this.#betweenBatches, ofBatches, -1);
    this.#planned.add(index);
  }

  /** A batch on part of the block has further noise, which is taken for its own. */
  #perSurprise(matrix: DenseMatrix, index: number, runs: number): Float64Array {
    const further = this.runVariance[index] * Math.max(0, 1 / runs - 1 / this.size);
    const variance = this.#betweenBatches.data[index * (matrix.rows + 1)] + further;
    return scaled(rowOf(matrix, index), variance > 0 ? 1 / Math.sqrt(variance) : 0);
  }
}

/** `blockSize` is the most runs that a pick will get, if they are to share their seeds. */
export function jointAt(posterior: Quantity, rows: number[][], blockSize?: number): JointPosterior {
  const joint = { ...posterior.joint(rows), runVariance: posterior.runVariance(rows) };
  if (!posterior.sharesNoise || !blockSize) return joint;
  return {
    ...joint,
    block: new SharedBlock(joint.covariance, joint.runVariance, posterior.runCorrelation(rows), blockSize),
  };
}

function scaled(values: Float64Array, factor: number): Float64Array {
  const out = values.slice();
  for (let i = 0; i < out.length; i++) out[i] *= factor;
  return out;
}

/** How each mean moves per standard deviation of the surprise in these runs. */
export function shiftsFrom(
  { covariance, variance, runVariance, block }: JointPosterior,
  index: number,
  runs: number,
): Float64Array {
  if (block?.takes(index)) return block.shifts(index, runs);
  const factor = variance[index] > 0 ? 1 / Math.sqrt(variance[index] + runVariance[index] / runs) : 0;
  return scaled(rowOf(covariance, index), factor);
}

/** Lowers the uncertainty as this many runs at a point will. */
export function expectRuns(output: JointPosterior, index: number, runs: number): void {
  const { data, rows } = output.covariance;
  addOuter(output.covariance, shiftsFrom(output, index, runs), -1);
  if (output.block?.takes(index)) output.block.plan(index, runs);
  for (let i = 0; i < rows; i++) output.variance[i] = Math.max(0, data[i * (rows + 1)]);
}
