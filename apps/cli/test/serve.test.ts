import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { optimize } from '@simkrig/optimize';
import { expect, test } from 'vitest';

const BIN = fileURLToPath(new URL('../bin/simkrig.js', import.meta.url));
const simulate = ({ x }, seed) => (x - 2) ** 2 + (seed % 97) / 500;

/** A whole client, written from docs/protocol.md. */
function connect() {
  const server = spawn(process.execPath, [BIN, 'serve']);
  const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
  const send = (message) => server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  const handlers = {
    run: ({ point, seed }) => simulate(point, seed),
    call: ({ arguments: [point] }) => point.x > 2.5,
  };
  async function answer() {
    for (;;) {
      const message = JSON.parse((await lines.next()).value);
      if (!message.method) return message;
      if ('id' in message) send({ id: message.id, result: handlers[message.method](message.params) });
    }
  }
  function ask(method, params) {
    send({ id: 'own', method, params });
    return answer();
  }
  return { server, ask, answer };
}

test('a client gets the result of the library, and the server outlives bad requests and ends with stdin', async () => {
  const { server, ask, answer } = connect();
  const options = { space: { x: { min: 0, max: 5 } }, budget: 14 };
  expect((await ask('hello')).result).toEqual({ protocol: 1 });

  server.stdin.write('not json\n');
  expect((await answer()).error.code).toBe(-32700);
  expect((await ask('nothing')).error.code).toBe(-32601);
  expect((await ask('study.ask', { handle: 7 })).error).toMatchObject({ code: 2, message: /handle 7/ });
  expect((await ask('optimize', { options: { ...options, budget: 0 } })).error.code).toBe(2);

  const { result } = await ask('optimize', { options: { ...options, where: { function: 'large' } } });
  const expected = await optimize({
    ...options,
    where: ({ x }) => x > 2.5,
    simulate: (point, { seed }) => simulate(point, seed),
  });
  expect(result.result).toEqual(JSON.parse(JSON.stringify(expected)));
  expect(result.runs).toHaveLength(15);

  server.stdin.end();
  expect(await once(server, 'exit')).toEqual([0, null]);
});

test('stop ends the study that it names, or else all', async () => {
  const server = spawn(process.execPath, [BIN, 'serve']);
  const send = (message) => server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  const options = { space: { x: { min: 0, max: 5 } }, budget: 14 };
  for (const study of ['a', 'b', 'c']) send({ id: study, method: 'optimize', params: { options, study } });
  const seen = { run: [], abandon: [], answer: [] };
  for await (const line of createInterface(server.stdout)) {
    const { method = 'answer', params, id } = JSON.parse(line);
    const count = seen[method]?.push(params?.study ?? id);
    if (method === 'run' && count === 3) send({ method: 'stop', params: { study: 'b' } });
    if (method === 'answer' && count === 1) send({ method: 'stop' });
    if (method === 'answer' && count === 3) server.stdin.end();
  }
  expect(seen).toEqual({ run: ['a', 'b', 'c'], abandon: ['b', 'a', 'c'], answer: ['b', 'a', 'c'] });
});
