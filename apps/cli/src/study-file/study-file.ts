import type { CalibrationOptions } from '@simkrig/calibrate';
import type { ComparisonOptions } from '@simkrig/compare';
import type { Point, StudyOptions } from '@simkrig/optimize';
import type { ResultOptions } from '@simkrig/runner';

export interface SimulatorSettings {
  readonly python?: string;
  readonly r?: string;
  readonly interpreter?: string | readonly string[];
  readonly module?: string;
  readonly command?: readonly string[];
  readonly persistent?: boolean;
  readonly scratch?: boolean;
  readonly templates?: Readonly<Record<string, string>>;
  readonly files?: readonly string[];
  readonly result?: ResultOptions;
  readonly version?: string;
  readonly recheck?: number;
  readonly patience?: number;
  readonly timeout?: number;
  readonly startup?: number;
  readonly retries?: number;
}

/** With `observed` they are a calibration's, and with `alternatives` a comparison's. Those, or `time`, may leave them no budget. */
export type FileOptions = StudyOptions &
  Partial<Pick<CalibrationOptions, 'observed' | 'priors' | 'samples'>> &
  Pick<ComparisonOptions<Point>, 'alternatives' | 'baseline' | 'replications' | 'precision' | 'delta'>;

export interface StudyFile {
  readonly path: string;
  /** What its paths are relative to. */
  readonly folder: string;
  readonly options: FileOptions;
  readonly simulator?: SimulatorSettings;
  readonly earlierValues?: Point;
  /** The tables and folders that it has read. */
  readonly dataPaths: readonly string[];
}

/** A table, and how to read it where its own cells do not tell. */
export interface TableSource {
  readonly file: string;
  readonly decimal?: 'point' | 'comma';
  readonly sheet?: string;
  readonly headerRow?: number;
  readonly encoding?: string;
  readonly steps?: 'last' | 'mean';
}
