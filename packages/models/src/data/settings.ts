export type Level = string | number | boolean;
export type Settings = Readonly<Record<string, Level>>;
/** Settings in which a name may hold an array. */
export type NestedSettings = Readonly<Record<string, Level | readonly Level[]>>;

/** Each array spread over the names `share[0]`, `share[1]` and so on, as models and tables have it. */
export function flatSettings(settings: NestedSettings): Settings {
  if (!Object.values(settings).some(Array.isArray)) return settings as Settings;
  const entries = Object.entries(settings).flatMap(([name, value]) =>
    Array.isArray(value) ? value.map((each, i) => [`${name}[${i}]`, each]) : [[name, value]],
  );
  return Object.fromEntries(entries);
}

/** The nearest of min, min + step and so on, as it would be written: 0.3, not 0.30000000000000004. */
export function nearestStep(
  { min, step }: { readonly min: number; readonly step: number },
  value: number,
): number {
  const exact = min + Math.round((value - min) / step) * step;
  const decimals = 14 - Math.floor(Math.log10(Math.max(Math.abs(min), Math.abs(exact), step)));
  return decimals >= 0 && decimals <= 22 ? Math.round(exact * 10 ** decimals) / 10 ** decimals + 0 : exact;
}
