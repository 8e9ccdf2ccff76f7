import type { MetamodelJSON } from '@simkrig/models';
import type { SurfacesJSON } from '@simkrig/optimize/internal';
import type { AskTell, Point } from '@simkrig/study';
import type { FileOptions } from '../study-file/study-file.js';

/** What the results of all questions have. */
export interface Found {
  readonly warnings: readonly string[];
  readonly changes?: readonly string[];
}

export type AnyStudy = AskTell<Point, never> & { result(): Found };

export interface Frame {
  readonly title?: string;
  readonly refreshSeconds?: number;
}

/** What a client gets besides the result. It is plain data, so it outlives this process. */
export interface Particulars {
  readonly models: Readonly<Record<string, MetamodelJSON>>;
  /** What else `report` needs. Its shape may change. */
  readonly forReport: object;
  /** Of a search: the options of the comparison that would confirm it. */
  readonly confirmation?: object;
  /** Of a plan or a region: what `plan` and `feasibility` take. */
  readonly surfaces?: SurfacesJSON;
}

/** The plotting libraries are slow to load, so they are passed in by those who need a page. */
export type Pages = typeof import('@simkrig/report');

/** All that the command and the protocol have to know of a question that a study can ask. */
export interface Question<Study extends AnyStudy = AnyStudy> {
  /** The keys of a study file that belong to this question alone. */
  readonly keys: readonly (keyof FileOptions)[];
  /** Keys of other questions that would change the meaning of its result, if it ignored them. */
  readonly refused?: readonly (keyof FileOptions)[];
  /** Tells its results from those of the others. */
  readonly resultKey: string;
  /** What to say if the first of its keys is missing, though it is needed. */
  readonly lack?: string;
  lines(result: ReturnType<Study['result']>): string[];
  /** Writes its results into the folder, and says what it has saved. */
  save(study: Study, options: FileOptions, out: string): string;
  particulars(study: Study, options: FileOptions): Particulars;
  page(study: Study, options: FileOptions, frame: Frame, pages: Pages): string;
  /** From what a client was given. */
  pageFromData(
    result: ReturnType<Study['result']>,
    particulars: Particulars,
    frame: Frame,
    pages: Pages,
  ): string;
}
