import { dot } from '@simkrig/linalg';
import { type Kernel, type Parameter, range } from './kernel.js';
import { tableKernel, tabulate } from './level-table.js';

function logDecay(typical: number): Parameter {
  return { name: 'logDecay', lower: -12, upper: 4, prior: { mean: Math.log(typical), sd: 1.5 } };
}

/** For each row, Σ over columns of totals × table. */
function rowTotals(size: number, totals: Float64Array, table: Float64Array): Float64Array {
  const row = (entries: Float64Array, r: number): Float64Array => entries.subarray(r * size, (r + 1) * size);
  return Float64Array.from(range(size), (r) => dot(row(totals, r), row(table, r)));
}

/** EC (Qian et al. 2008): every two different levels have the correlation exp(-φ). */
export function exchangeable(levels: number): Kernel {
  return tableKernel([levels], { type: 'exchangeable', levels }, (size) => ({
    parameters: [logDecay(0.4)],
    table(values) {
      const correlation = Math.exp(-Math.exp(values[0]));
      return tabulate(size, (r, s) => (r === s ? 1 : correlation));
    },
    contract(values, totals) {
      const decay = Math.exp(values[0]);
      const slope = -decay * Math.exp(-decay);
      return Float64Array.of(
        dot(
          totals,
          tabulate(size, (r, s) => (r === s ? 0 : slope)),
        ),
      );
    },
  }));
}

/** MC (Qian et al. 2008): different levels r and s have the correlation exp(-(φᵣ + φₛ)). */
export function multiplicative(levels: number): Kernel {
  const between = (values: Float64Array, diagonal: number): Float64Array => {
    const loadings = values.map((value) => Math.exp(-Math.exp(value)));
    return tabulate(levels, (r, s) => (r === s ? diagonal : loadings[r] * loadings[s]));
  };
  return tableKernel([levels], { type: 'multiplicative', levels }, (size) => ({
    parameters: range(size).map(() => logDecay(0.2)),
    table: (values) => between(values, 1),
    contract: (values, totals) =>
      rowTotals(size, totals, between(values, 0)).map((total, r) => -2 * Math.exp(values[r]) * total),
  }));
}

/** sᵣ sₛ: multiplied into another kernel, it gives each level its own standard deviation. */
export function levelScales(levels: number): Kernel {
  const table = (values: Float64Array): Float64Array =>
    tabulate(levels, (r, s) => Math.exp(values[r] + values[s]));
  return tableKernel([levels], { type: 'levelScales', levels }, (size) => ({
    parameters: range(size).map(() => ({
      name: 'logScale',
      lower: -12,
      upper: 12,
      prior: { mean: 0, sd: 1 },
    })),
    table,
    contract: (values, totals) => rowTotals(size, totals, table(values)).map((total) => 2 * total),
  }));
}

/** 1 within a level and 0 between levels: added to another kernel, it gives each level its own mean. */
export function sameLevel(levels: number): Kernel {
  return tableKernel([levels], { type: 'sameLevel', levels }, (size) => ({
    parameters: [],
    table: () => tabulate(size, (r, s) => (r === s ? 1 : 0)),
    contract: () => new Float64Array(0),
  }));
}
