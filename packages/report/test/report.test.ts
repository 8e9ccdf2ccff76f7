import { fitFocused, fitMetamodel, Metamodel } from '@simkrig/models';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { boxPlot, renderReport, slicePlot, surfacePlot } from '../src/index.js';
import { readableRange } from '../src/plots/range.js';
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
  expect(
    [...document.querySelectorAll('section > :is(h2, h3):first-child')].map((heading) => heading.textContent),
  ).toEqual([
    'Constraints',
    'One input at a time',
    'What if?',
    'Runners-up',
    'For the analyst',
    'Progress',
    'Mean, uncertainty and noise',
    'Which inputs matter',
    'How alike the levels are',
    'Can the model be trusted?',
    'Failed runs',
  ]);
  expect([document.querySelectorAll('b').length, document.querySelectorAll('script').length]).toEqual([0, 3]);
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

test('an axis is cut short of a wall, and of nothing else', () => {
  const gentle = Array.from({ length: 40 }, (_, i) => (i - 10) ** 2);
  expect(readableRange(gentle)).toEqual([0, 841]);
  expect(readableRange([...gentle, 1e9])[1]).toBeLessThan(2000);
  expect(readableRange([...gentle, 1e9], [5000])[1]).toBe(5000);
});

test('a study that closed in on a corner gets close-ups, and no warning but its own', () => {
  const x = [0.5, 1, 1.5, 2, 2.5, 3, 4, 100, 400, 700, 1000].map((value) => [value]);
  const mean = x.map(([value]) => (value > 500 ? 1e9 : value + 4 / value));
  const data = { x, mean, values: mean.map((value) => [value]), variance: x.map(() => 0), n: x.map(() => 2) };
  const known = { x: [[2], [1]], mean: [4, 5] };
  const kriging = fitFocused(data, { kernel: 'matern52', bad: 'high', focus: [[-Infinity, 4]], known });
  const focused = new Metamodel({ response: 'cost', inputs: [{ name: 'a', min: 0.5, max: 1000 }] }, kriging);
  const outcome = { ...result, best: { a: 2 }, mean: 4, runnersUp: [], warnings: [] };
  const { document } = parseHTML(renderReport({ model: focused, result: outcome }));
  const sectionText = (title) =>
    [...document.querySelectorAll('section')].find((each) => each.textContent.includes(title)).textContent;
  expect(sectionText('The whole space')).toContain('a from 0.5 to 4');
  expect(sectionText('One input at a time')).not.toMatch(/\d{3}0|e\d/);
  expect(sectionText('What if?')).not.toContain('differs');
  expect(document.querySelectorAll('.warning')).toHaveLength(0);
});

test('contours on a log axis lie where they do on an axis of the logarithm', () => {
  const y = points.map(({ a, b }) => 4 * a + b / 100);
  const leftEdges = (convert, log) => {
    const own = points.map(({ a, b }) => ({ a: convert(a), b }));
    const svg = surfacePlot(fitMetamodel({ points: own, y }, { log }), ['a', 'b'], 'mean', own[0]);
    const bands = [...parseHTML(svg).document.querySelectorAll('[aria-label=contour] path')];
    return bands.map((band) =>
      Math.min(...[...band.getAttribute('d').matchAll(/[ML]([\d.]+),/g)].map(([, x]) => Number(x))),
    );
  };
  const plain = leftEdges((a) => a, false);
  expect(plain.length).toBeGreaterThan(5);
  expect(leftEdges((a) => 1e4 ** a, ['a'])).toEqual(plain.map((x) => expect.closeTo(x, -1)));
});

test('a report sets the start beside the answer, shades what cannot be, and keeps whole numbers whole', () => {
  const grid = [1, 2, 3, 4, 5].flatMap((staff) => [0, 0.5, 1].map((pace) => ({ staff, pace })));
  const inputs = [
    { name: 'staff', min: 1, max: 5, type: 'integer' },
    { name: 'pace', min: 0, max: 1 },
  ];
  const [cost, wait] = Object.entries({
    cost: ({ staff, pace }) => 10 * staff + pace,
    wait: ({ staff }) => 12 - 2 * staff,
  }).map(
    ([response, of]) =>
      new Metamodel(
        { response, inputs },
        fitMetamodel({ points: grid, y: grid.map(of) }, { log: false }).kriging,
      ),
  );
  const [start, best] = [
    { staff: 2, pace: 0 },
    { staff: 4, pace: 0 },
  ];
  const { document } = parseHTML(
    renderReport({
      model: cost,
      others: [wait],
      result: {
        ...result,
        objective: 'cost',
        best,
        runnersUp: [],
        constraints: { wait: { ...estimate, max: 5 } },
      },
      start,
      runs: [1, 3].map((calls) => ({ point: start, outputs: { calls } })),
      allows: ({ pace }) => pace < 0.8,
    }),
  );
  const rows = [...document.querySelectorAll('.comparison tbody tr')].map((row) =>
    [...row.children].map((cell) => cell.textContent.trim()),
  );
  expect(rows.slice(1, 3)).toEqual([
    ['staff', '2', '4'],
    ['pace', '0', '0 unchanged'],
  ]);
  expect(rows.slice(5)).toEqual([
    [
      'wait must be ≤ 5',
      expect.stringMatching(/^(8|7\.9).* broken$/),
      expect.stringMatching(/^(4|3\.9).* met$/),
    ],
    ['calls', '2 (-11 to 15)', 'not run'],
  ]);
  expect(document.querySelector('header').textContent).toContain('The start breaks the limit on wait.');
  const [ofStaff, ofPace] = document.querySelectorAll('section svg');
  expect(
    [...ofStaff.querySelectorAll('[aria-label="x-axis tick label"] text')]
      .map((tick) => tick.textContent)
      .join(),
  ).toBe('1,2,3,4,5');
  const shareShaded = (svg, why) =>
    Number(svg.querySelector(`[aria-description="${why}"] rect`).getAttribute('width')) / 322;
  expect([shareShaded(ofStaff, 'infeasible'), shareShaded(ofPace, 'ruled out')]).toEqual([
    expect.closeTo(0.6, 2),
    expect.closeTo(0.2, 2),
  ]);
});
