// Libraries for xlsx load every sheet whole, in more than linear time, and do not tell a formula without a value from an empty cell.
import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import type { Cell } from '../cells.js';
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { cellFormats } from './cell-formats.js';
import { type Grid, sampler } from './grid.js';
import { MergedCells } from './merged.js';
import { SheetReader, sharedStrings } from './sheet.js';
import { elementsNamed, parseInPieces } from './xml.js';

class Archive {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly path: string,
  ) {}

  part(name: string | undefined): Uint8Array | undefined {
    const filter = (entry: { name: string; originalSize: number }): boolean => {
      if (entry.name.replaceAll('\\', '/').toLowerCase() !== name?.toLowerCase()) return false;
      if (entry.originalSize <= LIMITS.sheetBytes) return true;
      throw new InputError(
        `${this.path} unpacks to over ${LIMITS.sheetBytes / 1e9} GB, which is the limit. Save it as CSV.`,
      );
    };
    return Object.values(unzipSync(this.bytes, { filter }))[0];
  }

  /** The parts that one refers to, each with the last word of its type. */
  relations(name: string): { id?: string; type: string; target: string }[] {
    const folder = posix.dirname(name);
    const listed = elementsNamed(
      this.part(posix.join(folder, '_rels', `${posix.basename(name)}.rels`)),
      'Relationship',
    );
    return listed.map(({ Id, Type = '', Target = '' }) => ({
      id: Id,
      type: posix.basename(Type),
      target: posix.resolve('/', folder, Target).slice(1),
    }));
  }
}

function unreadable(path: string, cause: unknown): InputError {
  if (cause instanceof InputError) return cause;
  return new InputError(
    `${path} is not an xlsx workbook that can be read (${(cause as Error).message}). Save it as xlsx or CSV.`,
  );
}

/** Parses no further than the rows are asked for, and only once. */
function lazyRows(
  reader: SheetReader,
  part: () => Uint8Array | undefined,
  path: string,
): () => Iterable<Cell[]> {
  let parsing: Iterator<void> | undefined;
  function advance(): boolean {
    try {
      if (!parsing) {
        const bytes = part() ?? new Uint8Array();
        reader.merged = new MergedCells(bytes);
        parsing = parseInPieces(bytes, reader);
      }
      return !parsing.next().done;
    } catch (cause) {
      throw unreadable(path, cause);
    }
  }
  return function* () {
    for (let next = 0; next < reader.rows.length || advance(); )
      if (next < reader.rows.length) yield reader.rows[next++];
  };
}

/** A grid for each sheet that has cells, which a chart's does not. */
export function workbookGrids(bytes: Uint8Array, path: string): Grid[] {
  try {
    const archive = new Archive(bytes, path);
    const main =
      archive.relations('').find(({ type }) => type === 'officeDocument')?.target ?? 'xl/workbook.xml';
    const [book, relations] = [archive.part(main), archive.relations(main)];
    if (!book) throw new Error('it has no sheets');
    const partOfType = (wanted: string): Uint8Array | undefined =>
      archive.part(relations.find(({ type }) => type === wanted)?.target ?? `xl/${wanted}.xml`);
    const strings = sharedStrings(partOfType('sharedStrings'));
    const formats = cellFormats(
      partOfType('styles'),
      /^(1|true)$/.test(elementsNamed(book, 'workbookPr')[0]?.date1904 ?? ''),
    );
    const hasPlaceholders = /^(1|true)$/.test(elementsNamed(book, 'calcPr')[0]?.fullCalcOnLoad ?? '');
    return elementsNamed(book, 'sheet').flatMap(({ name = '', state = 'visible', ...others }) => {
      const [, link] = Object.entries(others).find(([key]) => key.endsWith(':id')) ?? [];
      const relation = relations.find(({ id }) => id === link);
      if (relation?.type !== 'worksheet') return [];
      const reader = new SheetReader(strings, formats, path, hasPlaceholders);
      const rows = lazyRows(reader, () => archive.part(relation.target), path);
      return {
        sheet: { name, isHidden: state !== 'visible' },
        unsavedFormulas: reader.unsavedFormulas,
        hiddenRows: reader.hiddenRows,
        rows,
        sample: sampler(rows),
      };
    });
  } catch (cause) {
    throw unreadable(path, cause);
  }
}
