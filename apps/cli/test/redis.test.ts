import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer as createTlsServer } from 'node:tls';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  findTool,
  folderWith,
  launch,
  linesOf,
  loggedStudy,
  outcomesIn,
  shellStudy,
  simkrig,
  start,
  until,
} from './helpers.js';

const server = findTool('Redis', [['redis-server', '--version']]);
const PASSWORD = 'open-sesame';

async function freePort() {
  const probe = createServer();
  await new Promise((resolve) => probe.listen(0, '127.0.0.1', resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** It saves nothing, so a restart loses every job. */
async function startRedis(port, flags = []) {
  const redis = launch(
    server,
    ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--requirepass', PASSWORD, ...flags],
    { cwd: folderWith() },
  );
  await until(() => redis.output.stdout.includes('Ready to accept'));
  return redis;
}

async function withRedis(flags) {
  const port = await freePort();
  const flag = `--redis redis://:${PASSWORD}@127.0.0.1:${port}`;
  return {
    port,
    redis: await startRedis(port, flags),
    coordinate: (folder, command = 'optimize') =>
      start(folder, `${command} study.json --json --out out ${flag}`),
    async work(folder, slots = 2) {
      const worker = start(folder, `worker study.json --workers ${slots} ${flag}`);
      await until(() => worker.output.stderr.includes('Ready'));
      return worker;
    },
  };
}

const WAITS = 'echo $1 >>calls; until [ -f go ]; do sleep 0.1; done; echo $1 >>finished; echo $1';
const callsIn = (folder) => linesOf(join(folder, 'calls')).length;

test('TLS names the server, and a bare % in a password is explained', async () => {
  const names = [];
  const mock = createTlsServer({ SNICallback: (name, done) => done(new Error(String(names.push(name)))) });
  await new Promise((resolve) => mock.listen(0, 'localhost', resolve));
  onTestFinished(() => mock.close());
  const folder = loggedStudy(20, 0);
  await simkrig(folder, `worker study.json --redis rediss://localhost:${mock.address().port}`);
  expect(names).toEqual(['localhost']);
  const { code, stderr } = await simkrig(
    folder,
    `worker study.json --redis redis://:50%off@localhost:${mock.address().port}`,
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining('%25')]);
});

describe.skipIf(!server)('with a real Redis', () => {
  test('runs longer than the lock survive a freeze, which is reported, and an empty restart, and none is repeated', async () => {
    const { port, redis, work, coordinate } = await withRedis();
    const folder = shellStudy(WAITS, { budget: 3, batch: 3 });
    await work(folder, 6);
    const coordinator = coordinate(folder);
    await until(() => callsIn(folder) === 3);
    redis.child.kill('SIGSTOP');
    await until(() => coordinator.output.stderr.includes('no answer for 10 s'));
    redis.child.kill('SIGCONT');
    await sleep(5000);
    redis.child.kill('SIGKILL');
    await redis.ended;
    await startRedis(port);
    await sleep(4000);
    writeFileSync(join(folder, 'go'), '');
    expect(JSON.parse((await coordinator.ended).stdout)).toMatchObject({ used: 3, failed: 0 });
    expect(callsIn(folder)).toBe(3);
  });

  test('a cluster of one shard serves', async () => {
    const { port, work, coordinate } = await withRedis([
      '--cluster-enabled',
      'yes',
      '--cluster-port',
      String(await freePort()),
    ]);
    const client = new Redis({ host: '127.0.0.1', port, password: PASSWORD });
    onTestFinished(() => client.disconnect());
    await client.call('CLUSTER', 'ADDSLOTSRANGE', 0, 16_383);
    while (!(await client.cluster('INFO')).includes('cluster_state:ok')) await sleep(100);
    const folder = shellStudy('echo $1', { budget: 3 });
    await work(folder);
    expect(JSON.parse((await coordinate(folder).ended).stdout)).toMatchObject({ used: 3, failed: 0 });
  });

  test('a coordinator killed before its first result collects the finished runs, and leaves no job', async () => {
    const { port, work, coordinate } = await withRedis();
    const folder = shellStudy(WAITS, { budget: 3, batch: 3 });
    await work(folder, 3);
    const { child, ended } = coordinate(folder);
    await until(() => callsIn(folder) === 3);
    child.kill('SIGKILL');
    await ended;
    writeFileSync(join(folder, 'go'), '');
    expect((await coordinate(folder).ended).code).toBe(0);
    expect(callsIn(folder)).toBe(3);
    const client = new Redis({ host: '127.0.0.1', port, password: PASSWORD });
    onTestFinished(() => client.disconnect());
    expect(await client.keys('*:completed')).toEqual([]);
  });

  test('a worker with other code, and a broken one, are named and set aside, and spoil no run', async () => {
    const { work, coordinate } = await withRedis();
    const script = '[ -f broken ] && { echo no solver >&2; exit 1; }; sleep 0.1; echo $1';
    const [sound, broken, stale] = [script, script, 'echo -100'].map((each) =>
      shellStudy(each, { budget: 40, batch: 8, initial: { points: 10, replications: 4 } }),
    );
    writeFileSync(join(broken, 'broken'), '');
    const [, ...unsound] = await Promise.all([sound, broken, stale].map((folder) => work(folder)));
    const { stdout, stderr } = await coordinate(sound).ended;
    expect(JSON.parse(stdout)).toMatchObject({ used: 40, failed: 0 });
    expect(outcomesIn(sound).filter(({ value }) => value.value < 0)).toEqual([]);
    expect(stderr).toMatch(
      new RegExp(`/${unsound[0].child.pid}/\\w+ is set aside: it fails runs.*\\nno solver`),
    );
    expect(stderr).toMatch(
      new RegExp(`/${unsound[1].child.pid}/\\w+ is set aside: .* differs .* in sim\\.sh`),
    );
    for (const { ended } of unsound) expect((await ended).code).toBe(1);
  });

  test("the last worker's going is reported", async () => {
    const { work, coordinate } = await withRedis();
    const folder = shellStudy(WAITS, { budget: 3, batch: 3 });
    const worker = await work(folder);
    const { output } = coordinate(folder);
    await until(() => callsIn(folder) === 2);
    await sleep(2000);
    worker.child.kill('SIGTERM');
    await until(() => output.stderr.includes('Warning'));
    expect(output.stderr).toContain('The last worker has gone');
  });

  test('killing a worker, killing the coordinator and restarting Redis each leave the result as it is', async () => {
    const unbroken = await simkrig(loggedStudy(160, 0, { batch: 8 }), 'optimize study.json --json');
    const folder = loggedStudy(160, 40, { batch: 8 });
    const port = await freePort();
    const flag = `--redis redis://:${PASSWORD}@127.0.0.1:${port}`;
    const coordinate = () => start(folder, `optimize study.json --json --out out ${flag}`);
    const work = () => start(folder, `worker study.json --workers 1 ${flag}`);
    const reach = (count) => until(() => linesOf(join(folder, 'calls.log')).length >= count);
    const redis = await startRedis(port);
    const processes = [work(), work(), coordinate()];

    await reach(25);
    processes[0].child.kill('SIGKILL');
    processes.push(work());
    await reach(70);
    processes[2].child.kill('SIGKILL');
    await processes[2].ended;
    processes.push(coordinate());
    await reach(110);
    redis.child.kill('SIGKILL');
    await redis.ended;
    await startRedis(port);

    expect(await processes[4].ended).toMatchObject({ code: 0, stdout: unbroken.stdout });
    processes[1].child.kill('SIGINT');
    expect((await processes[1].ended).code).toBe(0);
    const stored = readdirSync(join(folder, 'out')).map((name) =>
      readFileSync(join(folder, 'out', name), 'utf8'),
    );
    expect([...stored, ...processes.flatMap(({ output }) => Object.values(output))].join()).not.toContain(
      PASSWORD,
    );
  }, 240000);

  test("a worker refuses another study's job, and one outside its space", async () => {
    const folder = loggedStudy(20, 0);
    const port = await freePort();
    await startRedis(port);
    const connection = { host: '127.0.0.1', port, password: PASSWORD };
    const { fingerprint } = await import('@simkrig/runner');
    const { simulator, ...options } = JSON.parse(readFileSync(join(folder, 'study.json'), 'utf8'));
    const study = fingerprint({ options, identity: simulator });
    const queue = new Queue(`simkrig-${study}`, { connection });
    onTestFinished(() => queue.close());
    start(folder, 'worker study.json', {
      ...process.env,
      SIMKRIG_REDIS: `redis://:${PASSWORD}@127.0.0.1:${port}`,
    });
    const replication = { id: 0, replication: 0, seed: 1, point: { a: 0, b: 0 } };
    await queue.add('run', { study: 'another', replication });
    await queue.add('run', { study, replication: { ...replication, point: { a: 'text', b: 0 } } });
    const reasons = async () => (await queue.getFailed()).map((job) => job.failedReason).sort();
    await vi.waitFor(
      async () =>
        expect(await reasons()).toEqual([
          'This job belongs to another study.',
          "This job lies outside the study's space.",
        ]),
      30000,
    );
    expect(linesOf(join(folder, 'calls.log'))).toEqual([]);
  });

  test('a wrong password fails at once, and is not shown', async () => {
    const port = await freePort();
    await startRedis(port);
    const { code, stderr } = await simkrig(
      loggedStudy(20, 0),
      `optimize study.json --redis redis://:guess-again@127.0.0.1:${port}`,
    );
    expect([code, stderr]).toEqual([1, expect.stringContaining('Cannot use Redis')]);
    expect(stderr).not.toContain('guess-again');
  });
});

test.runIf(server)(
  'through Redis a calibration runs, a BigInt is ignored, and a worker that is still up makes failed runs again',
  async () => {
    const { coordinate, work } = await withRedis();
    const folder = folderWith({
      broken: '',
      'sim.mjs': `import { existsSync } from 'node:fs';
      export default ({ x }, { rng, id }) => {
        if (existsSync('broken') && id % 9 === 8) throw new Error('not mounted');
        return { pair: [rng.normal(x, 0.1), rng.normal(x, 0.1)], nanoseconds: 1n };
      };`,
      'study.json': {
        space: { x: { min: 0, max: 5 } },
        simulator: { module: 'sim.mjs' },
        observed: { pair: [2, 2] },
        budget: 40,
      },
    });
    await work(folder, 1);
    expect(JSON.parse((await coordinate(folder, 'calibrate').ended).stdout).failed).toBe(4);
    rmSync(join(folder, 'broken'));
    const again = JSON.parse((await coordinate(folder, 'calibrate --retry-failed').ended).stdout);
    expect(again).toMatchObject({ failed: 0, used: 40, parameters: { x: { mean: expect.closeTo(2, 0) } } });
  },
);

test.skipIf(!server)('a comparison through Redis gives what it gives here', async () => {
  const { coordinate, work } = await withRedis();
  const folder = folderWith({
    'sim.mjs': 'export default ({ x, rule }, { rng }) => rng.normal(x[0] + x[1], rule.length);',
    'study.json': {
      alternatives: { a: { x: [1, 2.5], rule: 'fifo' }, b: { x: [0, 1], rule: 'any' } },
      simulator: { module: 'sim.mjs' },
      delta: 1,
    },
  });
  await work(folder, 1);
  const remote = JSON.parse((await coordinate(folder, 'compare').ended).stdout);
  expect(remote).toMatchObject({ best: 'b', failed: 0 });
  expect(remote).toEqual(JSON.parse((await simkrig(folder, 'compare study.json --json')).stdout));
});
