import type { Study, StudyOptions } from '@simkrig/optimize';
import type { ReportInput } from '@simkrig/report';
import { readFidelity, readRules, Space, variablesOf } from '@simkrig/study/internal';

/** What a report shows of a study's runs and rules. */
export function runsInReport(
  study: Study,
  options: StudyOptions,
): Pick<ReportInput, 'history' | 'failures' | 'start' | 'runs' | 'rules' | 'hasOtherRules'> {
  const { start: given, fidelity, where = [] } = options;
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
    rules: readRules(where, new Space(variablesOf(options)), true).written,
    hasOtherRules: [where].flat().some((rule) => typeof rule !== 'string'),
    runs: runs.filter(({ point }) => compared.some((place) => isAt(point, place))),
  };
}
