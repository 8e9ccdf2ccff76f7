import { coursesIn, shownAlternatives, summarizeComparison } from './comparison-text.js';
import { type Content, figures, html, section, table } from './html.js';
import { wordedComparison } from './labels.js';
import type { ComparisonOutcome } from './outcome.js';
import { changesSection, type Frame, page, paragraphs } from './page.js';
import { differencePlot, LINE_COLOURS, type Row, seriesPlot, spreadPlot } from './plots/alternatives.js';
import { warmUpSection } from './sections/long-run.js';

export interface ComparisonReportInput extends Frame {
  readonly result: ComparisonOutcome;
}

/** More alternatives than these make a table or a plot too long to read. */
const [MOST_IN_TABLE, MOST_IN_PLOT, MOST_PLOTS] = [100, 25, 24];

function shownOf(most: number, { alternatives }: ComparisonOutcome): string {
  const count = Object.keys(alternatives).length;
  return count > most ? ` These are ${most} of the ${count} alternatives.` : '';
}

function seriesSection(result: ComparisonOutcome): Content {
  const names = shownAlternatives(result, LINE_COLOURS.length);
  const all = names.map((name) => result.alternatives[name].series ?? {});
  const outputs = [...new Set(all.flatMap((own) => Object.keys(own)))].slice(0, MOST_PLOTS);
  const legend = names.map(
    (name, k) => html`<span><b aria-hidden="true" style="color: ${LINE_COLOURS[k]}">●</b> ${name}</span> `,
  );
  return (
    outputs.length > 0 &&
    section(
      'Step by step',
      `Each line is a mean, and its band holds the 95% interval at each step.${shownOf(LINE_COLOURS.length, result)}`,
      [
        html`<p>${legend}</p>`,
        figures(
          outputs.map((output) =>
            seriesPlot(
              all.map((own) => own[output] ?? []),
              output,
            ),
          ),
        ),
      ],
    )
  );
}

/** One HTML page of a comparison, which needs no network. */
export function renderComparisonReport({
  result: given,
  title = given.title ?? 'comparison',
  refreshSeconds,
}: ComparisonReportInput): string {
  const result = wordedComparison(given);
  const { heading, settings, tables, findings } = summarizeComparison(result, MOST_IN_TABLE);
  const plotted = tables.slice(0, MOST_PLOTS * (result.scenarios ? 2 : 1)).map(({ output }) => ({
    output,
    rows: shownAlternatives(result, MOST_IN_PLOT).flatMap((name): Row[] => {
      const own = result.alternatives[name].outputs[output];
      return own ? [{ name, ...own }] : [];
    }),
  }));
  const differences = plotted.filter(({ rows }) => rows.some(({ difference }) => difference));
  const spreads = plotted.filter(({ rows }) => rows.some(({ spread = [0] }) => spread[0] !== spread.at(-1)));
  const body = [
    differences.length > 0 &&
      section(
        `Differences from ${result.baseline}`,
        `Each line is a 95% interval. A filled dot is a clear difference, a hollow blue one is probable, and a grey one may be noise.${shownOf(MOST_IN_PLOT, result)}`,
        figures(differences.map(({ output, rows }) => differencePlot(rows, output, result.baseline))),
      ),
    section(
      'The figures',
      `Each is a mean over runs. A difference is "higher" or "lower" if it stands out even among all the differences here.${shownOf(MOST_IN_TABLE, result)}`,
      tables.map(({ title: own, rows: [header, ...rows] }) => html`<h3>${own}</h3>${table(header, rows)}`),
    ),
    warmUpSection(
      coursesIn(result, MOST_PLOTS).map(({ name, output, course }) => [`${output} in ${name}`, course]),
      'of each alternative',
    ),
    seriesSection(result),
    spreads.length > 0 &&
      section(
        'Single runs',
        `Half of all runs fall in the box, and nine of ten on the line. The bar is the median, and the dot the mean.${shownOf(MOST_IN_PLOT, result)}`,
        figures(spreads.map(({ output, rows }) => spreadPlot(rows, output))),
      ),
    settings.length > 0 &&
      section(
        'The alternatives',
        'These are the settings that were run.',
        table(settings[0], settings.slice(1)),
      ),
    changesSection(result.changes),
  ];
  return page(
    { title, refreshSeconds },
    html`<h1>${heading}</h1>${paragraphs(findings)}`,
    result.warnings,
    body,
  );
}
