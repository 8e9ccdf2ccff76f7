import { flatSettings, type NestedSettings } from '@simkrig/models';
import { Moments } from '@simkrig/stats';
import { figures, forTheAnalyst, html, section, table } from './html.js';
import { Words, wordedCalibration } from './labels.js';
import type { CalibrationOutcome, ParameterEstimate } from './outcome.js';
import { changesSection, type Frame, page, paragraphs } from './page.js';
import { marginalPlot, observationPlot, type Parameter, pairPlot } from './plots/posterior.js';
import { summarizeCalibration } from './text.js';

export interface CalibrationReportInput extends Frame {
  readonly result: CalibrationOutcome;
  /** Draws from the prior, such as `result.study.prior(4000)`. */
  readonly prior: readonly NestedSettings[];
}

const [MOST_PAIRS, MOST_OBSERVATIONS] = [15, 48];

function parametersOf({ result, prior }: CalibrationReportInput): Parameter[] {
  const [before, after] = [prior, result.samples].map((draws) => draws.map((draw) => flatSettings(draw)));
  const estimates = Object.values(result.parameters).flat() as ParameterEstimate[];
  return Object.keys(after[0]).map((name, j) => {
    const estimate = estimates[j];
    const levels = 'chances' in estimate ? Object.keys(estimate.chances) : undefined;
    return {
      name,
      prior: before.map((draw) => draw[name]),
      posterior: after.map((draw) => draw[name]),
      levels,
    };
  });
}

function correlationOf(a: Parameter, b: Parameter): number {
  const [x, y] = [a, b].map(({ posterior }) => Moments.of(posterior.map(Number)));
  const products = a.posterior.map(
    (value, i) => (Number(value) - x.mean) * (Number(b.posterior[i]) - y.mean),
  );
  return Moments.of(products).mean / Math.sqrt(x.variance * y.variance) || 0;
}

/** One HTML page of a calibration, which needs no network. */
export function renderCalibrationReport(input: CalibrationReportInput): string {
  const words = new Words(input.result.labels);
  const [result, prior] = [wordedCalibration(input.result, words), input.prior.map(words.point)];
  const { title = result.title ?? 'calibration', refreshSeconds } = input;
  const {
    heading,
    table: [header, ...rows],
    findings,
  } = summarizeCalibration(result);
  const parameters = parametersOf({ result, prior });
  const numbers = parameters.filter(({ levels, posterior }) => !levels && new Set(posterior).size > 1);
  const pairs = numbers
    .flatMap((a, i) => numbers.slice(i + 1).map((b) => ({ a, b, strength: Math.abs(correlationOf(a, b)) })))
    .sort((one, other) => other.strength - one.strength);
  const observations = result.checks
    .filter(({ name, of }, i, all) => name !== all[i - 1]?.name || of)
    .map(({ name, of }) => result.checks.filter((check) => check.name === name && check.of === of))
    .sort((a, b) => Number(a.every(({ fits }) => fits)) - Number(b.every(({ fits }) => fits)));
  const plotsOf = (areSeries: boolean): string[] =>
    observations
      .slice(0, MOST_OBSERVATIONS)
      .filter(([{ position }]) => (position !== undefined) === areSeries)
      .map(observationPlot);
  const body = [
    section(
      'Before and after the data',
      'Grey is what was believed before, and blue is what the data allow. Each curve is scaled to its own peak.',
      figures(parameters.map(marginalPlot)),
    ),
    observations.length > 0 &&
      section(
        'The observations against the last runs',
        `Orange is what was observed. Blue is the mean and the middle 95% of runs at parameters that the data allow.${result.fits ? '' : ' A ring marks a value that no parameters explain.'}`,
        [figures(plotsOf(true)), figures(plotsOf(false))],
      ),
    forTheAnalyst(findings.slice(-1), [
      pairs.length > 0 &&
        section(
          'Parameters in pairs',
          `Each dot is a draw from the posterior. A slanted cloud means that one parameter can make up for the other.${pairs.length > MOST_PAIRS ? ` These are the ${MOST_PAIRS} most related pairs.` : ''}`,
          figures(pairs.slice(0, MOST_PAIRS).map(({ a, b }) => pairPlot(a, b))),
        ),
      changesSection(result.changes),
    ]),
  ];
  return page(
    { title, refreshSeconds },
    html`<h1>${heading}</h1><div class="comparison">${table(header, rows)}</div>${paragraphs(findings.slice(0, -1))}`,
    result.warnings,
    body,
  );
}
