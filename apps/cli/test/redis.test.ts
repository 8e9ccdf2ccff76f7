import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { findTool, folderWith, launch, linesOf, loggedStudy, simkrig, start, until } from './helpers.js';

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
async function startRedis(port) {
  const redis = launch(
    server,
    ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--requirepass', PASSWORD],
    { cwd: folderWith() },
  );
  await until(() => redis.output.stdout.includes('Ready to accept'));
  return redis;
}

describe.skipIf(!server)('with a real Redis', () => {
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
