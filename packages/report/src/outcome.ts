import type { Settings } from '@simkrig/models';

export interface Estimate {
  readonly mean: number;
  readonly interval: readonly [number, number];
}

/** What a report reads of a study's result. The `Result` of `@simkrig/optimize` is one. */
export interface StudyOutcome<Point = Settings> extends Estimate {
  readonly best: Point;
  /** Over the start point. Positive is better. */
  readonly improvement?: Estimate;
  readonly used: number;
  readonly budget: number;
  readonly objective: string;
  readonly goal: 'minimize' | 'maximize' | 'predict';
  readonly method: string;
  readonly stopped: 'budget' | 'early' | 'unfinished';
  readonly points: number;
  readonly runnersUp: readonly (Estimate & { readonly point: Point })[];
  readonly feasibility?: number;
  readonly constraints?: Readonly<
    Record<string, Estimate & { readonly min?: number; readonly max?: number }>
  >;
  readonly guarantee?: {
    readonly certified: boolean;
    readonly delta: number;
    readonly confidence: number;
    readonly shortlist: readonly unknown[];
  };
  readonly uncertainty?: { readonly simulation: number; readonly input: number; readonly inputShare: number };
  readonly surfaceError?: number;
  readonly warnings: readonly string[];
}
