import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    // Many tests wait for processes, so even two cores can take three.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    // A worker that goes on to the next file keeps the packages compiled.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built packages load natively: the test transform makes calls between modules many times slower.
    server: { deps: { external: [/\/(packages|apps)\/[^/]+\/dist\//] } },
  },
});
