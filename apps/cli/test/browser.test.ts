import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { metamodelFromJSON } from '@simkrig/models';
import { createRandom } from '@simkrig/stats';
import { toCsv } from '@simkrig/tables/internal';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { findTool, folderWith, ROOT, simkrig } from './helpers.js';

const program = findTool(
  'Chromium',
  ['chromium', 'chromium-browser', 'google-chrome'].map((name) => [name, '--version']),
);
const NAME = '<img src=x>&"x';
const LEVEL = '</script><script>console.error(1)</script><!--';

async function openPage(width) {
  const browser = await chromium.launch({
    executablePath: spawnSync('which', [program], { encoding: 'utf8' }).stdout.trim(),
    args: ['--disable-quic'],
  });
  onTestFinished(() => browser.close());
  return browser.newPage({ viewport: { width, height: 700 } });
}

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
    await page.locator('#front-point').selectOption({ index: 0 });
    expect(await shown()).toEqual([front[0].point.s, front[0].point.S]);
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
});
