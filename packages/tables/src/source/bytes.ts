import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../errors.js';
import { count, LIMITS } from '../limits.js';

const CHUNK_BYTES = 1 << 18;

function* readChunks(path: string): Generator<Buffer> {
  const descriptor = path === '-' || path === '/dev/stdin' ? 0 : openSync(path, 'r');
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readWhenReady(descriptor, chunk);
      if (length === 0) return;
      yield length < CHUNK_BYTES ? Buffer.from(chunk.subarray(0, length)) : chunk;
    }
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Standard input may be non-blocking, and empty for now. */
function readWhenReady(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

export function collect(chunks: Iterable<Buffer>, limit: number, refusal: string): Buffer[] {
  const all: Buffer[] = [];
  let size = 0;
  for (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw new InputError(refusal);
    all.push(chunk);
  }
  return all;
}

/** A file is read afresh each time. A pipe can be read only once, so it is held. */
export function openBytes(path: string): () => Iterable<Buffer> {
  const isPipe = path === '-' || path === '/dev/stdin' || !statSync(path).isFile();
  if (!isPipe) return () => readChunks(path);
  const refusal = `A pipe may carry up to ${count(LIMITS.pipeBytes)} bytes. Save the table as a file.`;
  const held = collect(readChunks(path), LIMITS.pipeBytes, refusal);
  return () => held;
}
