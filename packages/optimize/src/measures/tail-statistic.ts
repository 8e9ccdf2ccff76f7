/** A measure of the bad tail of single runs, at a level such as 0.9. */
export type Risk = { readonly quantile: number } | { readonly cvar: number };

export function levelOf(risk: Risk): number {
  return 'quantile' in risk ? risk.quantile : risk.cvar;
}

/** The runs among which one lies in the rarer tail, on average. */
export function runsPerTailRun(risk: Risk): number {
  const level = levelOf(risk);
  return 1 / ('quantile' in risk ? Math.min(level, 1 - level) : 1 - level);
}

/** The mean of the sorted values between two shares of them. */
function meanBetween(sorted: ArrayLike<number>, from: number, to: number): number {
  const [low, high] = [from * sorted.length, to * sorted.length];
  let sum = 0;
  for (let i = Math.floor(low); i < Math.min(high, sorted.length); i++)
    sum += sorted[i] * (Math.min(i + 1, high) - Math.max(i, low));
  return sum / (high - low);
}

/** The measure of a sample, where high is bad. A quantile averages over half a standard error of its rank, which steadies it. */
export function tailStatistic(sorted: ArrayLike<number>, risk: Risk): number {
  if ('cvar' in risk) return meanBetween(sorted, risk.cvar, 1);
  const level = risk.quantile;
  const reach = Math.min(level, 1 - level, 0.5 * Math.sqrt((level * (1 - level)) / sorted.length));
  return meanBetween(sorted, level - reach, level + reach);
}

/** In words. Where high is good, the bad tail is the low one. */
export function nameOfRisk(risk: Risk, sign: number): string {
  if ('cvar' in risk) return `${risk.cvar} CVaR`;
  return `${sign > 0 ? risk.quantile : Number((1 - risk.quantile).toFixed(12))} quantile`;
}
