import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LONGEST_OUTPUT } from '../dist/executors/result.js';
import { readResultFile, Scratch } from '../dist/executors/scratch.js';

const folder = mkdtempSync(join(tmpdir(), 'simkrig-test-'));
const UNICODE = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16 with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
};

test.each(Object.entries({ ...UNICODE, 'Windows-1252': (text) => Buffer.from(text, 'latin1') }))(
  'a template in %s is filled in, and keeps its encoding',
  (_name, encode) => {
    writeFileSync(join(folder, 'template'), encode('Größe {town}\r\nSEED {seed}\r\n'));
    const scratch = new Scratch({ root: folder, templates: { deck: 'template' } }, folder);
    const run = scratch.prepare({ id: 0, point: { town: 'Zürich' }, replication: 0, seed: 7 });
    expect(readFileSync(join(run, 'deck'))).toEqual(encode('Größe Zürich\r\nSEED 7\r\n'));
  },
);

test.each(Object.entries(UNICODE))('a result file in %s is read, however long', (_name, encode) => {
  writeFileSync(join(folder, 'short'), encode('coût = 3.5'));
  expect(readResultFile(folder, 'short')).toBe('coût = 3.5');
  writeFileSync(join(folder, 'long'), encode(`${'.'.repeat(LONGEST_OUTPUT)}coût = 3.5`));
  expect(readResultFile(folder, 'long').slice(-10)).toBe('coût = 3.5');
});

test('a stray byte in a result file spoils nothing else', () => {
  writeFileSync(join(folder, 'stray'), Buffer.concat([Buffer.from([0xb0]), Buffer.from('\ncoût = 3.5')]));
  expect(readResultFile(folder, 'stray')).toContain('coût = 3.5');
});
