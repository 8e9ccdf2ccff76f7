import type { Study, StudyOptions } from '@simkrig/optimize';
import type { ReportInput } from '@simkrig/report';
import { readFidelity } from '@simkrig/study/internal';

/** What a report shows of a study's runs. */
export function runsInReport(
  study: Study,
  { start: given, fidelity }: StudyOptions,
): Pick<ReportInput, 'history' | 'failures' | 'start' | 'runs'> {
  const runs = [...study.runs()];
  const [start] = [given ?? []].flat();
  const compared = start
    ? [start, study.result().best].map((own) => ({ ...own, ...readFidelity({ fidelity })?.highest }))
    : [];
  const isAt = (point: object, place: object): boolean =>
    Object.entries(place).every(([name, value]) => String(value) === String(point[name as keyof object]));
  return {
    history: study.rounds.flatMap((round) => round.leader ?? []),
    failures: runs.flatMap(({ point, error }) => (error === undefined ? [] : [{ point, error }])),
    start,
    runs: runs.filter(({ point }) => compared.some((place) => isAt(point, place))),
  };
}
