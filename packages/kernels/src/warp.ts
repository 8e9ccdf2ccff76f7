/** Below this the closed forms cancel, and the series to first order is exact to rounding. */
const NEARLY_STRAIGHT = 1e-6;

/** (e^{cu} - 1) / (e^c - 1) on [0, 1], continued in a straight line outside. Curvature c = 0 leaves u alone. */
export function warp(u: number, curvature: number): number {
  const inside = Math.min(1, Math.max(0, u));
  const outside = u - inside;
  if (Math.abs(curvature) < NEARLY_STRAIGHT) return u + curvature * warpSensitivity(u, 0);
  const grown = Math.expm1(curvature * inside);
  return (grown + outside * curvature * (grown + 1)) / Math.expm1(curvature);
}

/** The derivative of `warp` by the curvature. */
export function warpSensitivity(u: number, curvature: number): number {
  const inside = Math.min(1, Math.max(0, u));
  const outside = u - inside;
  if (Math.abs(curvature) < NEARLY_STRAIGHT) return 0.5 * inside * (inside - 1) + outside * (inside - 0.5);
  const numerator = Math.exp(curvature * inside) * (inside + outside * (1 + curvature * inside));
  return (numerator - warp(u, curvature) * Math.exp(curvature)) / Math.expm1(curvature);
}
