import { begin, type Engine } from './engine.js';
import { type DenseMatrix, expectColumns, type MatrixLike, toDense, zeros } from './matrix.js';
import { dot, putPanels } from './products.js';

/** The factor L of a positive definite matrix A = L Lᵀ. Right-hand sides are the rows of a matrix. */
export interface Cholesky {
  readonly size: number;
  /** log det A. */
  logDeterminant(): number;
  lower(): DenseMatrix;
  /** L⁻¹ b for each row b. `out` may be the input. */
  solveLower(sides: MatrixLike, out?: DenseMatrix): DenseMatrix;
  /** L⁻ᵀ b for each row b. */
  solveUpper(sides: MatrixLike, out?: DenseMatrix): DenseMatrix;
  /** A⁻¹ b for each row b. */
  solve(sides: MatrixLike, out?: DenseMatrix): DenseMatrix;
  /** For each row b, the squared length of L⁻¹ b and its dot product with each row of `directions`, without forming it. */
  measure(sides: MatrixLike, directions: MatrixLike): { squares: Float64Array; products: DenseMatrix };
  /** A⁻¹. */
  inverse(out?: DenseMatrix): DenseMatrix;
  /** The factor of A with one more row and column, in O(n²). `row` ends with the new diagonal entry. */
  append(row: ArrayLike<number>, tolerance?: number): Cholesky;
  /** The factor of A + weight v vᵀ, in O(n²). The weight may be negative. */
  update(vector: ArrayLike<number>, weight?: number): Cholesky;
}

export class NotPositiveDefiniteError extends RangeError {
  constructor() {
    super('The matrix is not positive definite. Check it for NaN and repeated rows, or add to its diagonal.');
    this.name = 'NotPositiveDefiniteError';
  }
}

/** Factorises a symmetric matrix, of which only the lower triangle is read. */
export function cholesky(matrix: MatrixLike): Cholesky {
  const factor = tryCholesky(matrix);
  if (!factor) throw new NotPositiveDefiniteError();
  return factor;
}

/** As `cholesky`, but undefined when a squared pivot falls to `tolerance` times its diagonal entry. */
export function tryCholesky(matrix: MatrixLike, tolerance: number = 0): Cholesky | undefined {
  const dense = toDense(matrix);
  const size = dense.rows;
  expectColumns(dense, size);
  const engine = begin();
  const source = engine.put(dense.data);
  const factor = engine.reserve(packedLength(size));
  engine.run.packLower(source, size, factor);
  if (!engine.run.factorize(factor, Math.ceil(size / 4), tolerance)) return undefined;
  return new PackedCholesky(size, engine.view(factor, packedLength(size)).slice());
}

function packedLength(size: number): number {
  const panels = Math.ceil(size / 4);
  return 8 * panels * (panels + 1);
}

/** Where L[row][column] lies in the four-row panels that the SIMD code works on. */
function position(row: number, column: number): number {
  const panel = row >> 2;
  return 8 * panel * (panel + 1) + 4 * column + (row & 3);
}

type Direction = 'forward' | 'backward' | 'both';

class PackedCholesky implements Cholesky {
  constructor(
    readonly size: number,
    private readonly packed: Float64Array,
  ) {}

  logDeterminant(): number {
    let sum = 0;
    for (let i = 0; i < this.size; i++) sum += Math.log(this.packed[position(i, i)]);
    return 2 * sum;
  }

  lower(): DenseMatrix {
    const out = zeros(this.size, this.size);
    for (let i = 0; i < this.size; i++) {
      for (let j = 0; j <= i; j++) out.data[i * this.size + j] = this.packed[position(i, j)];
    }
    return out;
  }

  solveLower(sides: MatrixLike, out?: DenseMatrix): DenseMatrix {
    return this.substitute(toDense(sides), 'forward', out);
  }

  solveUpper(sides: MatrixLike, out?: DenseMatrix): DenseMatrix {
    return this.substitute(toDense(sides), 'backward', out);
  }

  solve(sides: MatrixLike, out?: DenseMatrix): DenseMatrix {
    return this.substitute(toDense(sides), 'both', out);
  }

  measure(sides: MatrixLike, directions: MatrixLike): { squares: Float64Array; products: DenseMatrix } {
    const [rows, others] = [toDense(sides), toDense(directions)];
    expectColumns(others, this.size);
    const { engine, packed, width } = this.solvePanels(rows, 'forward');
    const out = { squares: new Float64Array(rows.rows), products: zeros(rows.rows, others.rows) };
    const against = putPanels(engine, others, width);
    const [squares, products] = [engine.reserve(rows.rows + 4), engine.reserve(out.products.data.length)];
    engine.run.squarePanels(packed, Math.ceil(rows.rows / 4), width, squares);
    engine.run.multiplyPanels(packed, rows.rows, against, others.rows, width, products);
    engine.take(squares, out.squares);
    engine.take(products, out.products.data);
    return out;
  }

  inverse(out: DenseMatrix = zeros(this.size, this.size)): DenseMatrix {
    expectColumns(out, this.size);
    const engine = begin();
    const factor = engine.put(this.packed);
    const work = engine.reserve((Math.ceil(this.size / 4) * 4) ** 2);
    const result = engine.reserve(this.size ** 2);
    engine.run.invert(factor, this.size, work, result);
    engine.take(result, out.data);
    return out;
  }

  append(row: ArrayLike<number>, tolerance: number = 0): Cholesky {
    const { size } = this;
    const values = toDense([row]);
    expectColumns(values, size + 1);
    const solved = this.solveLower([values.data.subarray(0, size)]).data;
    const pivot = row[size] - dot(solved, solved);
    if (!(pivot > Math.max(0, tolerance * row[size]))) throw new NotPositiveDefiniteError();
    const packed = new Float64Array(packedLength(size + 1));
    packed.set(this.packed);
    for (let j = 0; j < size; j++) packed[position(size, j)] = solved[j];
    packed[position(size, size)] = Math.sqrt(pivot);
    for (let padding = size + 1; padding % 4 !== 0; padding++) packed[position(padding, padding)] = 1;
    return new PackedCholesky(size + 1, packed);
  }

  update(vector: ArrayLike<number>, weight: number = 1): Cholesky {
    const work = toDense([vector]);
    expectColumns(work, this.size);
    const rest = work.data;
    const packed = this.packed.slice();
    let remaining = weight;
    for (let j = 0; j < this.size; j++) {
      const old = packed[position(j, j)];
      const square = old * old + remaining * rest[j] * rest[j];
      if (!(square > 0)) throw new NotPositiveDefiniteError();
      const pivot = Math.sqrt(square);
      const share = (remaining * rest[j]) / pivot;
      packed[position(j, j)] = pivot;
      for (let i = j + 1; i < this.size; i++) {
        const unit = packed[position(i, j)] / old;
        rest[i] -= rest[j] * unit;
        packed[position(i, j)] = pivot * unit + share * rest[i];
      }
      remaining *= (old * old) / square;
    }
    return new PackedCholesky(this.size, packed);
  }

  /** Leaves the solutions in scratch space, as panels. */
  private solvePanels(
    sides: DenseMatrix,
    direction: Direction,
  ): { engine: Engine; packed: number; width: number } {
    expectColumns(sides, this.size);
    const panels = Math.ceil(this.size / 4);
    const count = Math.ceil(sides.rows / 4);
    const engine = begin();
    const factor = engine.put(this.packed);
    const packed = putPanels(engine, sides, 4 * panels);
    if (direction !== 'backward') engine.run.solveForward(factor, panels, packed, count, 0);
    if (direction !== 'forward') engine.run.solveBackward(factor, panels, packed, count);
    return { engine, packed, width: 4 * panels };
  }

  private substitute(
    sides: DenseMatrix,
    direction: Direction,
    out: DenseMatrix = zeros(sides.rows, this.size),
  ): DenseMatrix {
    const { engine, packed, width } = this.solvePanels(sides, direction);
    const result = engine.reserve(sides.data.length);
    engine.run.unpackRows(packed, width, result, sides.rows, this.size);
    engine.take(result, out.data);
    return out;
  }
}
