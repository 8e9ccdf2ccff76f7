import { binary } from './generated/binary.js';

type Routine = (...addressesAndSizes: number[]) => number;
type RoutineName =
  | 'contractStationary'
  | 'exponentiate'
  | 'factorize'
  | 'fillStationary'
  | 'heapStart'
  | 'invert'
  | 'multiplyPanels'
  | 'packLower'
  | 'packRows'
  | 'solveBackward'
  | 'solveForward'
  | 'squarePanels'
  | 'unpackRows';
type Routines = Record<RoutineName, Routine> & { memory: WebAssembly.Memory };

const PAGE_BYTES = 65536;

/**
 * The WebAssembly instance, whose memory is only ever scratch space. Every operation copies in,
 * computes and copies out, so results are ordinary arrays and nobody frees anything.
 */
class Engine {
  readonly run: Routines;
  private heap: Float64Array;
  private readonly start: number;
  private top = 0;

  constructor() {
    const bytes = Uint8Array.from(atob(binary), (character) => character.charCodeAt(0));
    this.run = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Routines;
    this.heap = new Float64Array(this.run.memory.buffer);
    this.start = this.run.heapStart();
  }

  reset(): this {
    this.top = this.start;
    return this;
  }

  /** The address of room for `length` values, with slack for a vector that overruns the end. */
  reserve(length: number): number {
    const address = this.top;
    this.top += Math.ceil((length + 2) / 8) * 64;
    const missing = this.top - this.heap.length * 8;
    if (missing > 0) {
      try {
        this.run.memory.grow(Math.ceil(missing / PAGE_BYTES));
      } catch (cause) {
        const gibibytes = (this.top / 2 ** 30).toFixed(1);
        throw new RangeError(`This needs ${gibibytes} GiB of WebAssembly memory. Use smaller matrices.`, {
          cause,
        });
      }
      this.heap = new Float64Array(this.run.memory.buffer);
    }
    return address;
  }

  put(values: ArrayLike<number>): number {
    const address = this.reserve(values.length);
    this.heap.set(values, address / 8);
    return address;
  }

  /** Valid until the next `reserve`. */
  view(address: number, length: number): Float64Array {
    return this.heap.subarray(address / 8, address / 8 + length);
  }

  take(address: number, out: Float64Array): void {
    out.set(this.view(address, out.length));
  }
}

export type { Engine };

let shared: Engine | undefined;

/** Starts an operation with empty scratch space. */
export function begin(): Engine {
  shared ??= new Engine();
  return shared.reset();
}
