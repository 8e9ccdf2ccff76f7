/** Below this the closed forms cancel, and the series to first order is exact to rounding. */
const NEARLY_STRAIGHT = 1e-6;

/**
 * ln(1 + u (e^c - 1)) / c on [0, 1], continued with slope 1 outside. A large c makes it the logarithm of the
 * distance from 0, and a large -c that from 1. `growth` is e^c - 1.
 */
export function logWarp(u: number, curvature: number, growth: number): number {
  if (u <= 0 || u >= 1) return u;
  if (Math.abs(curvature) < NEARLY_STRAIGHT) return u + 0.5 * curvature * u * (1 - u);
  return Math.log1p(u * growth) / curvature;
}

/** The derivative of `logWarp` by the curvature, given its value. */
export function logWarpSensitivity(u: number, warped: number, curvature: number, growth: number): number {
  if (u <= 0 || u >= 1) return 0;
  if (Math.abs(curvature) < NEARLY_STRAIGHT) return 0.5 * u * (1 - u);
  return ((u * (1 + growth)) / (1 + u * growth) - warped) / curvature;
}
