import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { metamodelFromJSON } from '@simkrig/models';
import { createRandom } from '@simkrig/stats';
import { toCsv } from '@simkrig/tables/internal';
import { expect, test } from 'vitest';
import { openPage, program } from './browser.js';
import { folderWith, ROOT, simkrig } from './helpers.js';

const NAME = '<img src=x>&"x';
const LEVEL = '</script><script>console.error(1)</script><!--';

test.skipIf(!program)(
  'the command prints a front, and a click on one of its points in the report shows its settings',
  async () => {
    const folder = folderWith();
    const { stdout } = await simkrig(
      folder,
      `optimize ${join(ROOT, 'examples/trade-off/study.json')} --out out`,
    );
    const { front, best } = JSON.parse(readFileSync(join(folder, 'out/result.json'), 'utf8'));
    expect(stdout).toMatch(new RegExp(`^  \\* +${best.s} +${best.S} `, 'm'));
    expect(readFileSync(join(folder, 'out/front.csv'), 'utf8').trim().split('\n')).toHaveLength(
      front.length + 1,
    );
    await simkrig(folder, 'report out');
    const page = await openPage(1100);
    await page.goto(pathToFileURL(join(folder, 'out/report.html')).href);
    const shown = async () => (await page.locator('#chosen dd:visible').allTextContents()).map(Number);
    expect(await shown()).toEqual([best.s, best.S]);
    // The last point costs most, and so lies farthest to the right.
    const dots = await page.locator('[data-point]').all();
    const places = await Promise.all(dots.map(async (dot) => (await dot.boundingBox()).x));
    await dots[places.indexOf(Math.max(...places))].click({ force: true });
    const { point } = front.at(-1);
    expect(await shown()).toEqual([point.s, point.S]);
    expect(await page.getByRole('slider').first().inputValue()).toBe(String(point.s));
    const slices = await page.locator('#through svg').first().innerHTML();
    await page.locator('#front-point').selectOption({ index: 0 });
    expect(await page.locator('#through svg').first().innerHTML()).not.toBe(slices);
    expect(await page.locator('details tbody tr').count()).toBe(front.length);
    expect(await page.locator('[data-point="0"] title').textContent()).toBe(
      `s = ${front[0].point.s}, S = ${front[0].point.S}`,
    );
    expect(await shown()).toEqual([front[0].point.s, front[0].point.S]);
    for (const [k, value] of ['60', '45'].entries()) await page.getByRole('spinbutton').nth(k).fill(value);
    expect(await page.locator('#rule, #prediction').allTextContents()).toEqual([
      expect.stringContaining('"s < S"'),
      'not allowed',
    ]);
  },
);

test.skipIf(!program)(
  "a report's slider gives what Node predicts, with no error and no request, and text stays text",
  async () => {
    // Without noise the fit is nearly singular, and magnifies the last bits in which two engines' Math differs.
    const rng = createRandom(1);
    const rows = Array.from({ length: 60 }, (_, i) => [
      i % 10,
      i / 59,
      i % 3 ? 'plain' : LEVEL,
      Math.sin(i / 20) * (i % 10) + (i % 3 ? 0 : 2) + rng.normal(0, 0.2),
    ]);
    const folder = folderWith({ 'runs.csv': toCsv([['servers', NAME, 'rule', 'cost'], ...rows]) });
    expect(
      (await simkrig(folder, 'fit runs.csv --response cost --out model.json --report report.html')).code,
    ).toBe(0);
    const model = metamodelFromJSON(JSON.parse(readFileSync(join(folder, 'model.json'), 'utf8')));

    const page = await openPage(375);
    const [errors, requests] = [[], []];
    page
      .on('console', (message) => errors.push(message.text()))
      .on('pageerror', (error) => errors.push(error.message))
      .on('request', (request) => requests.push(request.url()));
    const address = pathToFileURL(join(folder, 'report.html')).href;
    await page.goto(address);
    await page.getByRole('slider').first().press('End');
    await page.getByRole('slider').last().fill('0.25');
    await page.getByRole('combobox').selectOption({ label: LEVEL });

    expect(Number(await page.locator('#prediction').getAttribute('data-value'))).toBeCloseTo(
      model.predict([{ servers: 9, [NAME]: 0.25, rule: LEVEL }]).mean[0],
      9,
    );
    expect([errors, requests]).toEqual([[], [address]]);
    expect(await page.locator('#controls span').allTextContents()).toEqual(['servers', NAME, 'rule']);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  },
);

test.skipIf(!program)('the help desk is staffed, and "What if?" says when a limit is broken', async () => {
  const folder = folderWith();
  await simkrig(folder, `optimize ${join(ROOT, 'examples/staffing/study.json')} --out out`);
  const { best, derived } = JSON.parse(readFileSync(join(folder, 'out/result.json'), 'utf8'));
  // The load is that of 20 agents.
  expect([22, 23]).toContain(best.agents);
  await simkrig(folder, 'report out');
  const page = await openPage(1100);
  await page.goto(pathToFileURL(join(folder, 'out/report.html')).href);
  expect(Number(await page.locator('#other-0').getAttribute('data-value'))).toBeCloseTo(
    derived.service.mean,
    9,
  );
  const shownAt = async (agents) => {
    await page.getByRole('slider').first().fill(String(agents));
    return page.locator('#prediction, #other-0-limit').allTextContents();
  };
  expect(await shownAt(18)).toEqual([String(4320 + 30 * best.lines), 'Its limit, ≥ 0.95, is broken.']);
  expect(await shownAt(26)).toEqual([String(6240 + 30 * best.lines), 'Its limit, ≥ 0.95, is met.']);

  await page.goto('about:blank');
  await page.goBack();
  const agents = Number(await page.getByRole('slider').first().inputValue());
  expect(await page.locator('#prediction').textContent()).toBe(String(240 * agents + 30 * best.lines));
  await page.getByRole('button', { name: 'Reset to the answer' }).click();
  expect(await page.getByRole('spinbutton').first().inputValue()).toBe(String(best.agents));

  const cellsOf = (name) =>
    page
      .locator('header tr', { has: page.getByRole('rowheader', { name }) })
      .locator('td')
      .allTextContents();
  const [service, answered, calls] = await Promise.all([/^service/, /^answered/, /^calls/].map(cellsOf));
  for (const k of [0, 1])
    expect(Number.parseFloat(answered[k]) / Number.parseFloat(calls[k])).toBeCloseTo(
      Number.parseFloat(service[k]),
      2,
    );
  const verdict = await page
    .locator('header tr', { hasText: 'service' })
    .locator('[data-verdict]')
    .last()
    .textContent();
  expect(await page.locator('#other-0-limit').textContent()).toBe(`Its limit, ≥ 0.95, is ${verdict}.`);
  expect(await page.locator('header').textContent()).toMatch(
    /cost would be \d+ lower, but that choice is only \d+% likely/,
  );
  const plots = await page.locator('#through svg').evaluateAll((all) => all.map((svg) => svg.ariaLabel));
  expect(plots.toSorted()).toEqual(
    ['service', 'wait'].flatMap((name) => [`${name} against agents`, `${name} against lines`]),
  );
  expect(await page.locator('#through').textContent()).toContain('it is not the start itself');
  expect(await page.locator('section', { hasText: /^Progress/ }).textContent()).not.toContain('interval');

  const model = metamodelFromJSON(JSON.parse(readFileSync(join(folder, 'out/model.service.json'), 'utf8')));
  const everywhere = Array.from({ length: 961 }, (_, i) => ({
    agents: 10 + (i % 31),
    lines: Math.floor(i / 31),
  }));
  expect(Math.max(...model.predict(everywhere).mean)).toBeLessThanOrEqual(1);
});
