import { mirror } from './pack';
import { GROUP, lowerPanel, multiplyTile, storeTile, tile } from './tile';

function minusScaled(value: v128, other: v128, scalar: usize): v128 {
  return f64x2.sub(value, f64x2.mul(other, v128.load64_splat(scalar)));
}

/** One step of X Lᵀ = B: finishes tile `index` of `panel`, whose columns before `from` are zero. */
function eliminate(panel: usize, factorPanel: usize, index: usize, from: usize): void {
  multiplyTile(panel, factorPanel, from, index << 2);
  const diagonal = factorPanel + (index << 7);
  for (let half: usize = 0; half < 32; half += 16) {
    const at = panel + (index << 7) + half;
    const sums = tile + half;
    const x0 = f64x2.div(f64x2.sub(v128.load(at), v128.load(sums)), v128.load64_splat(diagonal));
    let x1 = inline.always(minusScaled(f64x2.sub(v128.load(at, 32), v128.load(sums, 32)), x0, diagonal + 8));
    let x2 = inline.always(minusScaled(f64x2.sub(v128.load(at, 64), v128.load(sums, 64)), x0, diagonal + 16));
    let x3 = inline.always(minusScaled(f64x2.sub(v128.load(at, 96), v128.load(sums, 96)), x0, diagonal + 24));
    x1 = f64x2.div(x1, v128.load64_splat(diagonal, 40));
    x2 = f64x2.div(inline.always(minusScaled(x2, x1, diagonal + 48)), v128.load64_splat(diagonal, 80));
    x3 = inline.always(minusScaled(x3, x1, diagonal + 56));
    x3 = f64x2.div(inline.always(minusScaled(x3, x2, diagonal + 88)), v128.load64_splat(diagonal, 120));
    v128.store(at, x0);
    v128.store(at, x1, 32);
    v128.store(at, x2, 64);
    v128.store(at, x3, 96);
  }
}

function factorizeDiagonal(panel: usize, index: usize, tolerance: f64): bool {
  multiplyTile(panel, panel, 0, index << 2);
  const block = panel + (index << 7);
  for (let c: usize = 0; c < 4; c++) {
    for (let r = c; r < 4; r++) {
      const offset = (c << 5) + (r << 3);
      const original = load<f64>(block + offset);
      let value = original - load<f64>(tile + offset);
      for (let k: usize = 0; k < c; k++) {
        value -= load<f64>(block + (k << 5) + (r << 3)) * load<f64>(block + (k << 5) + (c << 3));
      }
      if (r === c && !(value > tolerance * original && value > 0)) return false;
      store<f64>(block + offset, r === c ? sqrt(value) : value / load<f64>(block + c * 40));
    }
  }
  return true;
}

/** Cholesky in place. False when a pivot falls to `tolerance` times its diagonal entry. */
export function factorize(factor: usize, panels: usize, tolerance: f64): bool {
  for (let first: usize = 0; first < panels; first += GROUP) {
    const end = min(first + GROUP, panels);
    for (let j: usize = 0; j < end; j++) {
      const done = lowerPanel(factor, j);
      if (j >= first && !factorizeDiagonal(done, j, tolerance)) return false;
      for (let i = max(first, j + 1); i < end; i++) eliminate(lowerPanel(factor, i), done, j, 0);
    }
  }
  return true;
}

/** Replaces each packed row b by L⁻¹ b. With `triangular`, row i is zero before column i. */
export function solveForward(
  factor: usize,
  panels: usize,
  sides: usize,
  count: usize,
  triangular: bool,
): void {
  for (let first: usize = 0; first < count; first += GROUP) {
    for (let j: usize = triangular ? first : 0; j < panels; j++) {
      const end = min(first + GROUP, triangular ? j + 1 : count);
      for (let i = first; i < end; i++) {
        eliminate(sides + ((i * panels) << 7), lowerPanel(factor, j), j, triangular ? i << 2 : 0);
      }
    }
  }
}

/** Replaces each packed row b by L⁻ᵀ b. */
export function solveBackward(factor: usize, panels: usize, sides: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const side = sides + ((i * panels) << 7);
    for (let next = panels << 2; next > 0; next--) {
      const j = next - 1;
      const row = lowerPanel(factor, j >> 2) + ((j & 3) << 3);
      const pivot = v128.load64_splat(row + (j << 5));
      const top = f64x2.div(v128.load(side + (j << 5)), pivot);
      const bottom = f64x2.div(v128.load(side + (j << 5), 16), pivot);
      v128.store(side + (j << 5), top);
      v128.store(side + (j << 5), bottom, 16);
      for (let k: usize = 0; k < j << 5; k += 32) {
        v128.store(side + k, inline.always(minusScaled(v128.load(side + k), top, row + k)));
        v128.store(side + k, inline.always(minusScaled(v128.load(side + k, 16), bottom, row + k)), 16);
      }
    }
  }
}

/** (L Lᵀ)⁻¹ = U Uᵀ, where row i of U is L⁻¹ eᵢ. */
export function invert(factor: usize, size: usize, work: usize, out: usize): void {
  const panels = (size + 3) >> 2;
  memory.fill(work, 0, (panels * panels) << 7);
  for (let i: usize = 0; i < size; i++) {
    store<f64>(work + (((i >> 2) * panels) << 7) + (i << 5) + ((i & 3) << 3), 1);
  }
  solveForward(factor, panels, work, panels, true);
  for (let first: usize = 0; first < panels; first += GROUP) {
    const end = min(first + GROUP, panels);
    for (let j: usize = 0; j < end; j++) {
      for (let i = max(first, j); i < end; i++) {
        multiplyTile(work + ((i * panels) << 7), work + ((j * panels) << 7), i << 2, panels << 2);
        storeTile(out, size, size, i << 2, j << 2);
      }
    }
  }
  mirror(out, size);
}
