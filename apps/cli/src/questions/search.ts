import { join } from 'node:path';
import { metamodelFromJSON } from '@simkrig/models';
import { createStudy, type Point, type Result, type Study, type StudyOptions } from '@simkrig/optimize';
import { Surfaces, surfacesOf } from '@simkrig/optimize/internal';
import {
  describeSettings,
  formatEstimate,
  formatPercent,
  formatValue,
  mainTable,
  summarize,
  worded,
} from '@simkrig/report/text';
import { usersOwn } from '@simkrig/study/faults';
import { saveFile } from '../files.js';
import { modelFileOf, modelledOutputs } from '../folder/further-outputs.js';
import { saveRuns } from '../folder/run-rows.js';
import { removeStale } from '../folder/stale-files.js';
import type { FileOptions } from '../study-file/study-file.js';
import { align } from '../terminal.js';
import { confirmationOf } from './confirmation.js';
import { frontCsv, frontLines } from './front.js';
import { playbookCsv } from './playbook.js';
import type { Question } from './question.js';
import { runsInReport } from './report-input.js';
import { screeningLines, sharesCsv } from './screening.js';

function resultLines(given: Result): string[] {
  const result = worded(given);
  const { heading, findings } = summarize(result);
  if (result.screening) return [heading, ...screeningLines(result.screening, findings)];
  if (result.goal === 'predict') return [heading, ...findings];
  const table = align(mainTable(result));
  if (result.plan) return [heading, ...table, '', ...findings];
  if (result.region)
    return [
      heading,
      ...findings,
      ...(table.length > 0 ? ['', 'How far each variable can move alone', ...table] : []),
    ];
  const settings = align(Object.entries(result.best).map(([name, value]) => [name, formatValue(value)]));
  const others = align(
    result.runnersUp
      .slice(0, 3)
      .map(({ mean, interval, point, feasibility, name }) => [
        result.derived && interval[0] === interval[1] ? formatValue(mean) : formatEstimate(mean, interval),
        ...(feasibility === undefined ? [] : [`${formatPercent(Math.min(feasibility, 0.999))} feasible`]),
        name === undefined ? describeSettings(point) : `${name}: ${describeSettings(point)}`,
      ]),
  );
  return [
    heading,
    ...settings,
    '',
    ...findings,
    ...(table.length > 0 ? ['', 'In each scenario', ...table] : []),
    ...frontLines(result),
    ...(others.length > 0 ? ['', 'Runners-up', ...others] : []),
  ];
}

function saveResults(study: Study, options: FileOptions, out: string): string {
  const result = study.result();
  const further = modelledOutputs(study, options);
  const saved: string[] = [];
  function save(name: string, parts: string | Iterable<string>): void {
    saveFile(join(out, name), parts);
    saved.push(name);
  }
  save('result.json', `${JSON.stringify(result, null, 2)}\n`);
  saved.push(...saveRuns(out, study, options, result.changes));
  if (result.front) save('front.csv', frontCsv(result));
  if (result.playbook) save('playbook.csv', playbookCsv(result));
  if (result.screening) save('sensitivity.csv', sharesCsv(result.screening));
  if (study.done) {
    save('model.json', JSON.stringify(study.model()));
    for (const name of further) save(modelFileOf(name), JSON.stringify(study.model(name)));
  }
  removeStale(out, saved);
  if (!study.done) return '';
  const others =
    further.length > 0
      ? `\nThe models of the other outputs are there too: ${further.map(modelFileOf).join(', ')}.`
      : '';
  return `Saved result.json, runs.csv${result.front ? ', front.csv' : ''}${result.playbook ? ', playbook.csv' : ''}${result.screening ? ', sensitivity.csv' : ''} and model.json in ${out}.${others}`;
}

/** A plan's candidates were run under some conditions only, and are allowed under all that the rules leave. */
function allowedIn(
  domain: { contains(point: Point): boolean },
  ofPlan?: Surfaces,
): (point: Point) => boolean {
  return (point) => (ofPlan ? !ofPlan.places.rules.broken(point) : domain.contains(point));
}

export const search: Question<Study> = {
  keys: [],
  resultKey: 'runnersUp',
  lines: resultLines,
  save: saveResults,
  particulars(study, options) {
    const result = study.result();
    const names = [result.objective, ...modelledOutputs(study, options)];
    const where = [options.where ?? []].flat().filter((rule) => typeof rule === 'string');
    const { space, conditions, scenarios, weights, start, candidates } = options;
    const domain = !result.screening && {
      space: { ...space, ...conditions },
      scenarios,
      weights,
      where,
      start,
      candidates,
    };
    return {
      models: Object.fromEntries(names.map((name) => [name, study.model(name).toJSON()])),
      forReport: { ...runsInReport(study, options), ...(domain && { domain }) },
      confirmation: confirmationOf(result, options),
      ...((result.plan || result.region) && { surfaces: surfacesOf(study).toJSON() }),
    };
  },
  page(study, options, frame, { renderReport }) {
    const result = { ...study.result(), labels: options.labels };
    const others = (result.screening ? [] : modelledOutputs(study, options)).map((name) => study.model(name));
    const allows = allowedIn(study.context().domain, result.plan && surfacesOf(study));
    return renderReport({
      ...frame,
      model: study.model(),
      others,
      result,
      allows,
      chancesAt: (points) => surfacesOf(study).chancesAt(points),
      ...runsInReport(study, options),
    });
  },
  /** A model that was fitted to a table has no result. */
  pageFromData(result: Result | undefined, { models, forReport, surfaces: stored }, frame, { renderReport }) {
    const { domain, ...rest } = forReport as { domain?: StudyOptions };
    const [first] = result ? [result.objective] : Object.keys(models);
    const further = Object.keys(models).filter((name) => name !== first);
    const [model, ...others] = [first, ...further].map((name) => usersOwn(metamodelFromJSON)(models[name]));
    const surfaces = stored && Surfaces.fromJSON(stored);
    const searched =
      surfaces?.places.domain ?? (domain && createStudy({ ...domain, budget: 1000 }).context().domain);
    const allows = searched && allowedIn(searched, result?.plan && surfaces);
    const chancesAt = surfaces?.chancesAt.bind(surfaces);
    return renderReport({ ...frame, result, model, others, allows, chancesAt, ...rest });
  },
};
