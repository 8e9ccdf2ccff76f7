import { fitMetamodel } from '@simkrig/models';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { boxPlot, renderReport, slicePlot, surfacePlot } from '../src/index.js';
import { formatEstimate } from '../src/text.js';

const HOSTILE = '<b>&"</script>';
const points = Array.from({ length: 30 }, (_, i) => ({
  a: i / 29,
  b: 1 + ((7 * i) % 30),
  [HOSTILE]: i % 2 ? HOSTILE : 'plain',
}));
const model = fitMetamodel(
  { points, y: points.map(({ a, b }) => a * a + Math.log(b)) },
  { response: HOSTILE },
);
const estimate = { mean: 1.234, interval: [1.1, 1.4] };
const result = {
  ...estimate,
  best: points[1],
  runnersUp: [{ ...estimate, point: points[2] }],
  used: 30,
  budget: 50,
  points: 30,
  objective: HOSTILE,
  goal: 'minimize',
  method: 'auto',
  stopped: 'unfinished',
  feasibility: 0.8,
  constraints: { delay: { ...estimate, max: 1.3 } },
  warnings: [HOSTILE],
};

test("a study's report opens with the answer, has every section, and keeps text as text", () => {
  const { document } = parseHTML(
    renderReport({
      model,
      title: HOSTILE,
      result,
      history: [{ ...estimate, used: 10 }],
      failures: [{ point: points[3], error: HOSTILE }],
    }),
  );
  expect(document.querySelector('header').textContent).toMatch(
    /Best settings so far.*1\.23 \(1\.10 to 1\.40\)/s,
  );
  expect([...document.querySelectorAll('h2')].map((heading) => heading.textContent)).toEqual([
    'Runners-up',
    'Constraints',
    'Progress',
    'What if?',
    'Mean, uncertainty and noise',
    'One input at a time',
    'Which inputs matter',
    'How alike the levels are',
    'Can the model be trusted?',
    'Failed runs',
  ]);
  expect([document.querySelectorAll('b').length, document.querySelectorAll('script').length]).toEqual([0, 2]);
  expect(document.querySelector('pre').textContent).toBe(HOSTILE);
});

test.each([
  ['one point', [{ a: 1 }], [2]],
  ['a constant output', points.map(({ a, b }) => ({ a, b })), points.map(() => 5)],
  ['levels alone', [{ r: 'p' }, { r: 'p' }, { r: 'q' }], [1, 2, 3]],
])('a model of %s has a report with no NaN in it', (_name, own, y) => {
  const page = renderReport({ model: fitMetamodel({ points: own, y }) });
  expect(page.slice(0, page.indexOf('<script'))).not.toMatch(/NaN|undefined|Infinity/);
});

test('each plot is SVG that stands alone, with names escaped', () => {
  for (const svg of [
    slicePlot(model, HOSTILE, points[0]),
    surfacePlot(model, ['a', 'b'], 'mean', points[0]),
    boxPlot({ [HOSTILE]: [1, 2, 3] }, 'gap'),
  ]) {
    expect(svg).toMatch(/^<svg [^>]*xmlns=/);
    expect(svg).toContain('&lt;b&gt;&amp;');
    expect(svg).not.toContain('<b>');
  }
});

test.each([
  [28210.67, 150, '28211 (28061 to 28361)'],
  [-0.0004, 0.3, '0.00 (-0.30 to 0.30)'],
  [3.14159e-12, 2e-13, '3.14e-12 (2.94e-12 to 3.34e-12)'],
  [4, 0, '4 (4 to 4)'],
])('%s ± %s is shown to the digits that matter', (mean, reach, text) => {
  expect(formatEstimate(mean, [mean - reach, mean + reach])).toBe(text);
});
