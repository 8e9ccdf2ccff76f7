import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, simkrig } from './helpers.js';

const SIMULATOR = `export default ({ x, demand, day }, { rng }) => ({
  cost: x + (day === 'Sat' ? 1 : 0), spare: x - demand + rng.normal(0, 0.05) });`;
const STUDY = {
  simulator: { module: './sim.mjs' },
  space: { x: { min: 0, max: 12, type: 'integer' } },
  objective: 'cost',
  constraints: { spare: { min: 0.5 } },
  budget: 40,
};
const OPTIMIZE = 'optimize study.json --out out --workers 1';
const read = (folder, name) => readFileSync(join(folder, 'out', name), 'utf8');
const folderOf = (study, files = {}) =>
  folderWith({ 'sim.mjs': SIMULATOR, 'study.json': JSON.stringify({ ...STUDY, ...study }), ...files });

test('scenarios come from a table, may be added later, and are confirmed', async () => {
  const table = 'Scenario;demand;day;Weight\ncalm;2,0;Mon;0,75\n<b>rush;6,0;Sat;0,25\nTotal;8,0;;1\n';
  const folder = folderOf({ scenarios: 'days.csv' }, { 'days.csv': table });
  const first = await simkrig(folder, OPTIMIZE);
  expect(first.stdout, first.stderr).toMatch(
    /x {2}7\n[\s\S]*in "<b>rush", the tightest scenario[\s\S]*weight +75% +25%/,
  );
  expect(read(folder, 'runs.csv')).toMatch(/^x,demand,day,cost,spare,/);
  expect(JSON.parse(read(folder, 'journal.jsonl').split('\n')[0]).version).toBe(4);
  const suggested = await simkrig(folder, 'suggest study.json out/runs.csv --count 2');
  expect(suggested.stdout, suggested.stderr).toMatch(/^x,demand,day,seed\n\d+,(6,Sat|2,Mon),/);
  await simkrig(folder, 'report out');
  expect(read(folder, 'report.html')).toContain('In each scenario');
  expect(read(folder, 'report.html')).not.toContain('<b>rush');

  writeFileSync(join(folder, 'days.csv'), table.replace('calm;2,0;Mon', 'storm;9,0;Sun'));
  writeFileSync(join(folder, 'study.json'), JSON.stringify({ ...STUDY, scenarios: 'days.csv', budget: 70 }));
  const second = await simkrig(folder, `${OPTIMIZE} --json`);
  expect(JSON.parse(second.stdout), second.stderr).toMatchObject({
    best: { x: 10 },
    bindingScenario: 'storm',
    used: 70,
  });
  const confirmed = JSON.parse((await simkrig(folder, 'compare out --json --workers 1')).stdout);
  expect(confirmed.alternatives.answer.constraints.spare).toMatchObject({
    verdict: 'met',
    scenario: 'storm',
  });
});

test('a stored plan answers for any conditions', async () => {
  const folder = folderOf({ conditions: { demand: { min: 2, max: 8 }, day: { levels: ['Mon', 'Sat'] } } });
  const { stdout, stderr } = await simkrig(folder, OPTIMIZE);
  expect(stdout, stderr).toMatch(/when demand is +when day is +set x to.*\n +up to \d/);
  expect(read(folder, 'playbook.csv')).toMatch(/^demand from,demand to,day,x,feasibility\n2,/);
  const planned = JSON.parse((await simkrig(folder, 'plan out demand=4.1 day=Sat --json')).stdout);
  expect(planned).toMatchObject({ settings: { x: 5 }, mean: expect.closeTo(6, 1) });
  expect(stdout).toContain((await simkrig(folder, 'plan out')).stdout);
  for (const [words, message] of [
    ['demand=4 day=Sun', 'The known levels are: Mon, Sat'],
    ['demand', 'Write each as NAME=VALUE'],
    ['demand=many day=Mon', 'demand = many'],
  ])
    expect(await simkrig(folder, `plan out ${words}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  await simkrig(folder, 'report out');
  expect(read(folder, 'report.html')).toContain('The blue dots are the full plan');
});

test('a region gives the chance at any point, and its runs serve a search', async () => {
  const space = { ...STUDY.space, demand: { min: 2, max: 8 } };
  const folder = folderOf({ space, goal: 'region', objective: undefined, start: { x: 7, demand: 3 } });
  const { stdout, stderr } = await simkrig(folder, OPTIMIZE);
  expect(stdout, stderr).toMatch(/x +7 +4, then spare breaks +12, as far as is allowed/);
  const chanceAt = async (words) =>
    JSON.parse((await simkrig(folder, `feasibility out ${words} --json`)).stdout).feasibility;
  expect([await chanceAt('x=6 demand=5'), await chanceAt('x=5 demand=5')].map(Math.round)).toEqual([1, 0]);
  await simkrig(folder, 'report out');
  expect(read(folder, 'report.html')).toContain('<h2>The map</h2>');
  writeFileSync(
    join(folder, 'next.json'),
    JSON.stringify({ ...STUDY, scenarios: { rush: { demand: 6 } }, runs: 'out', budget: 10 }),
  );
  const next = await simkrig(folder, 'optimize next.json --out next --workers 1 --json');
  expect(JSON.parse(next.stdout).best, next.stderr).toEqual({ x: 7 });
});

test('with draws, the text says that limits hold on average only', async () => {
  const folder = folderOf({ draws: [{ demand: 2 }, { demand: 6 }], budget: 12 });
  expect((await simkrig(folder, OPTIMIZE)).stdout).toContain('The limits hold on average only');
});
