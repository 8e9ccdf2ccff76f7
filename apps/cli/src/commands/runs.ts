import { readFolder } from '@simkrig/runner';
import { csvPieces } from '@simkrig/tables/internal';
import { runRows } from '../folder/run-rows.js';
import type { FileOptions } from '../study-file/study-file.js';
import { write } from '../terminal.js';

export async function runsCommand(folder: string, { timing }: { timing?: boolean }): Promise<void> {
  const { study, options, details } = readFolder(folder);
  for (const piece of csvPieces(runRows(study, options as FileOptions, timing ? details : undefined)))
    await write(piece);
}
