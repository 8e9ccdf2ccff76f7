// Every kind of report, as someone would hand it on.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { describe, expect, test } from 'vitest';
import { openPage, program } from './browser.js';
import { folderWith, linesOf, simkrig } from './helpers.js';

const SIMULATOR = `import { appendFileSync } from 'node:fs';
export default ({ exam, pace, demand = 1 }, { rng }) => {
  appendFileSync('calls.log', 'x\\n');
  const wait = demand * (6 - exam[0] - exam[1] / 2) + (pace === 'slow') + rng.normal(0, 0.1);
  return { wait, cost: exam[0] + exam[1] + rng.normal(0, 0.1), served: Math.min(1, 1.02 - rng.exponential(0.03)) };
};`;
const WAIT = '=Time <b>on</b> hold';
const BASE = {
  title: 'Help <i>desk</i>',
  labels: { exam: { parts: ['Early', 'Late'], unit: 'people' }, wait: { label: WAIT, unit: 'seconds' } },
  simulator: { module: 'sim.mjs' },
  space: { exam: { min: 0, max: 3, size: 2 }, pace: { levels: ['slow', 'quick'] } },
  budget: 24,
};
const start = { exam: [3, 3], pace: 'slow' };
const limited = { objective: 'cost', constraints: { wait: { max: 4 } } };
const KINDS = {
  search: ['optimize', { ...limited, start }],
  front: ['optimize', { objectives: { wait: 'minimize', cost: 'minimize' } }],
  scenarios: ['optimize', { ...limited, scenarios: { calm: { demand: 0.8 }, rush: { demand: 1.2 } } }],
  plan: ['optimize', { ...limited, conditions: { demand: { min: 0.8, max: 1.2 } } }],
  region: ['optimize', { goal: 'region', constraints: limited.constraints, start }],
  model: ['optimize', { goal: 'predict', objective: 'wait' }],
  sensitivity: ['optimize', { goal: 'sensitivity', objective: 'wait' }],
  calibration: ['calibrate', { observed: { wait: 3, cost: 3 }, budget: 60, samples: 200 }],
  comparison: [
    'compare',
    { alternatives: { today: start, lean: { exam: [2, 1], pace: 'quick' } }, ...limited },
  ],
};

async function reportOf(kind) {
  const [command, options] = KINDS[kind];
  const folder = folderWith({ 'sim.mjs': SIMULATOR, 'study.json': { ...BASE, ...options } });
  const { stdout, stderr, code } = await simkrig(folder, `${command} study.json --out out --workers 1`);
  expect(code, stderr).toBe(0);
  await simkrig(folder, 'report out');
  return { folder, stdout, address: pathToFileURL(join(folder, 'out/report.html')).href };
}

describe.skipIf(!program)('in Chromium', () => {
  test("every kind has the user's words, fits a phone, and has no serious fault for a screen reader, by day or by night", async () => {
    const page = await openPage(375);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    for (const kind of Object.keys(KINDS)) {
      const { stdout, address } = await reportOf(kind);
      await page.goto(address);
      const shown = await page.locator('main').innerText();
      expect(shown, kind).toContain('Early (people)');
      expect(shown, kind).toContain(`${WAIT} (seconds)`);
      expect(shown.split('For the analyst')[0], kind).not.toMatch(/exam\[|\b(posterior|binds|emulator)\b/i);
      expect([stdout.split('\n')[0], await page.title()]).toEqual([BASE.title, `${BASE.title} · simkrig`]);
      expect(stdout, kind).toMatch(/Early \(people\)|hold \(seconds\)/);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), kind).toBeLessThanOrEqual(375);
      await page.evaluate(axe.source);
      for (const colorScheme of kind === 'search' ? ['dark', 'light'] : ['light']) {
        await page.emulateMedia({ colorScheme });
        const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
        const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
        expect(serious.map(({ id, nodes }) => `${kind}: ${id} ${nodes[0].html}`)).toEqual([]);
      }
    }
    expect(errors).toEqual([]);
  }, 300_000);

  test('a search adds up, is easy to use on a phone, and its plots and tables can be taken out', async () => {
    const { folder, address } = await reportOf('search');
    const page = await openPage(375);
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.goto(address);
    expect((await page.getByRole('slider').first().boundingBox()).width).toBeGreaterThan(200);
    expect((await page.locator('header tr', { hasText: /^cost/ }).boundingBox()).height).toBeLessThan(60);
    const colours = await page
      .locator('figure > svg')
      .first()
      .evaluate((svg) => [
        getComputedStyle(svg).color,
        svg.firstChild.getAttribute('fill'),
        getComputedStyle(svg).colorScheme,
      ]);
    expect(colours).toEqual(['rgb(34, 34, 34)', '#fff', 'light only']);

    async function saved(format) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page
          .getByRole('button', { name: `as ${format}` })
          .first()
          .press('Enter'),
      ]);
      return readFileSync(await download.path());
    }
    expect(String(await saved('SVG'))).toMatch(
      /^<svg[^>]* xmlns="http:\/\/www.w3.org\/2000\/svg".*\(people\).*<\/svg>$/s,
    );
    expect((await saved('PNG')).toString('latin1', 1, 4)).toBe('PNG');
    const rows = String(await saved('CSV'))
      .trim()
      .split('\r\n')
      .map((line) => line.split(','));
    const cellOf = (row, column) =>
      Number(rows.find(([name]) => name.startsWith(row))[rows[0].indexOf(column)]);
    const { improvement, mean } = JSON.parse(readFileSync(join(folder, 'out/result.json'), 'utf8'));
    expect(cellOf('cost', 'recommended')).toBeCloseTo(mean, 1);
    expect(cellOf('cost', 'at the start') - cellOf('cost', 'recommended')).toBeCloseTo(improvement.mean, 1);
    expect(cellOf('served', 'recommended high')).toBeLessThanOrEqual(1);
    expect(cellOf(`"'${WAIT}`, 'recommended low')).toBeLessThan(4);
  });
});

test('changing the words costs no run, and a label for nothing is warned of', async () => {
  const { folder } = await reportOf('search');
  const reworded = {
    ...BASE,
    ...KINDS.search[1],
    title: 'Next year',
    labels: { cost: 'Money', wiat: 'Delay' },
  };
  writeFileSync(join(folder, 'study.json'), JSON.stringify(reworded));
  await simkrig(folder, 'report out');
  expect(readFileSync(join(folder, 'out/report.html'), 'utf8')).toMatch(/<title>Next year.*Expected Money/s);
  const { stdout, stderr } = await simkrig(folder, 'optimize study.json --out out --json --recheck 0');
  expect([JSON.parse(stdout).changes, linesOf(join(folder, 'calls.log')).length]).toEqual([undefined, 24]);
  expect(stderr).toContain('labels has "wiat", which is no variable and no output. Did you mean "wait"?');
  writeFileSync(join(folder, 'study.json'), 'gone');
  await simkrig(folder, 'report out');
  expect(readFileSync(join(folder, 'out/report.html'), 'utf8')).toContain('<title>Next year');
});
