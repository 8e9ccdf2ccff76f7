export { exponentiate } from './exp';
export { factorize, invert, solveBackward, solveForward } from './factor';
export { mirror, packLower, packRows, unpackRows } from './pack';
export { multiplyPanels, squarePanels } from './product';
export { contractStationary, fillStationary } from './stationary';

export function heapStart(): usize {
  return (__heap_base + 63) & ~63;
}
