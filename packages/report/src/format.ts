import type { Level, NestedSettings } from '@simkrig/models';

/** A number to so many significant digits, but never rounded left of the point. Text as it is. */
export function formatValue(value: Level | readonly Level[], digits: number = 5): string {
  if (Array.isArray(value)) return `[${value.map((each) => formatValue(each, digits)).join(', ')}]`;
  if (typeof value !== 'number') return String(value);
  const size = Math.abs(value);
  return size >= 10 ** digits && size < 1e15 ? value.toFixed(0) : String(Number(value.toPrecision(digits)));
}

export function formatPercent(share: number): string {
  return share > 0.995 && share < 1
    ? `${Math.min(99.9, 100 * share).toFixed(1)}%`
    : `${Math.round(100 * share)}%`;
}

/** No model is ever quite sure. */
export const formatChance = (chance: number): string => formatPercent(Math.min(chance, 0.999));

/** Whether an interval is only rounding. */
export function isExact(mean: number, [low, high]: readonly [number, number]): boolean {
  return high - low <= 1e-8 * Math.abs(mean);
}

/** The mean and its interval, to as many digits as the interval's width warrants. */
export function formatEstimate(mean: number, [low, high]: readonly [number, number]): string {
  const lastDigit = Math.floor(Math.log10(high - low)) - 1;
  const show = (value: number): string => {
    if (lastDigit >= -8 && lastDigit <= 6)
      return value.toFixed(Math.max(0, -lastDigit)).replace(/^-(?=[0.]+$)/, '');
    return formatValue(
      value,
      Math.min(10, Math.max(2, Math.floor(Math.log10(Math.abs(value) || 1)) - lastDigit + 1)),
    );
  };
  return `${show(mean)} (${show(low)} to ${show(high)})`;
}

export function describeSettings(settings: NestedSettings): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name} = ${formatValue(value)}`)
    .join(', ');
}
