import { basename, join, resolve } from 'node:path';
import { renderReport } from '@simkrig/report';
import { readStudy } from '@simkrig/runner';
import { saveFile } from '../files.js';
import { printLines } from '../terminal.js';
import { furtherOutputs } from './further-outputs.js';

export async function reportCommand(
  folder: string,
  { out = join(folder, 'report.html') }: { out?: string },
): Promise<void> {
  const { study } = readStudy(folder);
  const failures = [];
  for (const { point, error } of study.runs()) if (error !== undefined) failures.push({ point, error });
  const history = study.rounds.flatMap((round) => round.leader ?? []);
  const result = study.result();
  const others = furtherOutputs(result).map((name) => study.model(name));
  const title = basename(resolve(folder));
  saveFile(out, renderReport({ title, model: study.model(), others, result, history, failures }));
  await printLines([`Report: ${out}`]);
}
