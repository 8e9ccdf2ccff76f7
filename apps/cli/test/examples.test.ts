import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { findTool, folderWith, ROOT, simkrig } from './helpers.js';
import { expectReadable } from './readers.js';

const PYTHONS = ['/usr/bin/python3', 'python3'];
const python = findTool(
  'Python',
  PYTHONS.map((program) => [program, '-c', '']),
);
const r = findTool('R', [['Rscript', '--version']]);
const withSimpy = findTool(
  'SimPy',
  PYTHONS.map((program) => [program, '-c', 'import simpy']),
);

/** Runs the example's study, and takes its folder through the commands that read one. */
async function run(example, program = 'python3') {
  const env = program !== 'python3' && {
    ...process.env,
    PATH: dirname(program) + delimiter + process.env.PATH,
  };
  return finish(ROOT, `optimize examples/${example}/study.json`, join(folderWith(), 'out'), env);
}

async function finish(folder, line, out, env?) {
  const { stdout, stderr, code } = await simkrig(folder, `${line} --out ${out} --json`, env);
  expect(code, stderr).toBe(0);
  const result = JSON.parse(stdout);
  await expectReadable(resolve(folder, out), { runs: result.used, models: result.runnersUp ? 1 : 0 });
  return result;
}

/** A copy of an example whose studies have a small budget. Other tests run these in full. */
function shortened(example) {
  const [source, folder] = [join(ROOT, 'examples', example), folderWith()];
  for (const name of readdirSync(source).filter((own) => own.endsWith('.csv')))
    cpSync(join(source, name), join(folder, name));
  for (const name of readdirSync(source).filter((own) => own.endsWith('study.json'))) {
    const study = JSON.parse(readFileSync(join(source, name), 'utf8'));
    const simulator = { module: join(source, study.simulator.module) };
    writeFileSync(join(folder, name), JSON.stringify({ ...study, simulator, budget: 40 }));
  }
  return folder;
}

test('every example with a simulator is named in this file', () => {
  const own = readFileSync(new URL(import.meta.url), 'utf8');
  const hasSimulator = (path) =>
    path.endsWith('study.json') &&
    'simulator' in JSON.parse(readFileSync(join(ROOT, 'examples', path), 'utf8'));
  const examples = readdirSync(join(ROOT, 'examples'), { recursive: true }).filter(hasSimulator).map(dirname);
  expect(
    examples.filter((name) => !(own.includes(`'${name}'`) || own.includes(`examples/${name}/`))),
  ).toEqual([]);
});

test.each(['staffing', 'trade-off', 'long-run', 'two-meshes'])(
  'the study of %s can be read by every command',
  async (example) => {
    await finish(shortened(example), 'optimize study.json', 'out');
  },
);

test.each(['days', 'playbook', 'room'])('so can the help desk’s study of its %s', async (name) => {
  await finish(shortened('staffing'), `optimize ${name}.study.json`, 'out');
});

test('a clinic of 30 inputs is screened down to five, and those are searched with its runs', async () => {
  const folder = folderWith();
  cpSync(join(ROOT, 'examples/screening'), join(folder, 'examples/screening'), { recursive: true });
  const { screening } = await finish(folder, 'optimize examples/screening/study.json', 'screening.simkrig');
  const next = 'examples/screening/search.study.json';
  expect(screening.space).toEqual(JSON.parse(readFileSync(join(folder, next), 'utf8')).space);
  expect(JSON.parse((await simkrig(folder, `optimize ${next} --json`)).stdout).points).toBeGreaterThan(150);
});

test('so can the calibration of an outbreak, and the decision that draws from it', async () => {
  const folder = shortened('outbreak');
  await finish(folder, 'calibrate calibration.study.json', 'calibration.simkrig');
  await finish(folder, 'optimize decision.study.json', 'out');
});

test('the clinic waits least with another doctor', async () => {
  const { alternatives } = await finish(
    ROOT,
    'compare examples/clinic/study.json',
    join(folderWith(), 'out'),
  );
  const waits = Object.values(alternatives).map(({ outputs }) => outputs.wait.mean);
  expect(alternatives['extra doctor'].outputs.wait.mean).toBe(Math.min(...waits));
});

test('the inventory example lands within 1% of its known optimum', async () => {
  const { s, S } = (await run('inventory')).best;
  const cost =
    5000 + (100 + s - 5000 + (S * S - s * s) / 10000 + 505000 * Math.exp(-s / 5000)) / (1 + (S - s) / 5000);
  expect(cost).toBeLessThan(1.01 * 28165);
});

test('a CSV of demands becomes a policy, and the data is named as the larger unknown', async () => {
  const { best, uncertainty } = await run('demand-data');
  expect(best.s).toBeLessThan(best.S);
  expect(uncertainty.input).toBeGreaterThan(uncertainty.simulation);
});

test.skipIf(!python)('the Python example meets its constraint', async () => {
  const result = await run('python', python);
  expect(result).toMatchObject({ failed: 0, used: 120 });
  expect(result.constraints.downtime.mean).toBeLessThan(0.03);
});

test.skipIf(!withSimpy)('the SimPy example staffs a little above its load of six', async () => {
  const { best, failed } = await run('simpy', withSimpy);
  expect(failed).toBe(0);
  expect([7, 8, 9]).toContain(best.agents);
});

test.skipIf(!r)('the R example books patients a little further apart than a visit takes', async () => {
  const { best, failed } = await run('r');
  expect(failed).toBe(0);
  expect(best.gap).toBeGreaterThan(13.5);
  expect(best.gap).toBeLessThan(17.5);
});

test.skipIf(!python)('the example with an input file finds the speed of 2 that theory gives', async () => {
  const { best, failed } = await run('input-file', python);
  expect(failed).toBe(0);
  expect(1 / (best.speed - 1) + best.speed).toBeLessThan(3.05);
});
