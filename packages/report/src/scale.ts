import type { NumberInput } from '@simkrig/models';

/** From 0 to 1 along the input's scale. */
export function shareOf({ min, max, scale }: NumberInput, value: number): number {
  return (scale ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min)) || 0;
}
