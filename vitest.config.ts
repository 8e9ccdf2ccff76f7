import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** The tests of whole programs are short files that run long. Started late, one would end the suite alone. */
class ProgramsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isOfPackage = ({ moduleId }: TestSpecification): boolean =>
      /\/packages\/[^/]+\/test\//.test(moduleId);
    const sorted = await super.sort(files);
    return [...sorted.filter((file) => !isOfPackage(file)), ...sorted.filter(isOfPackage)];
  }
}

const ALL = ['{packages,apps}/*/test/**/*.test.ts', 'test/**/*.test.ts'];
/** The clients in Python and R, the queue on Redis, the report in Chromium, and the long runs of the two commands. */
const PROGRAMS = [
  'test/{python,r}.test.ts',
  'apps/cli/test/{redis,browser,pages,examples,changes,interruptions,unattended}.test.ts',
  'apps/benchmark/test/{benchmark,field}.test.ts',
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'node', include: ALL, exclude: PROGRAMS } },
      { extends: true, test: { name: 'programs', include: PROGRAMS } },
    ],
    // Many tests wait for processes, so even two cores can take three.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    // A worker that goes on to the next file keeps the packages compiled.
    isolate: false,
    sequence: { sequencer: ProgramsFirst },
    // Fits make many short-lived matrices, and no core is free to collect them.
    execArgv: ['--max-semi-space-size=64', '--single-threaded-gc'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built packages load natively: the test transform makes calls between modules many times slower.
    server: { deps: { external: [/\/(packages|apps)\/[^/]+\/dist\//] } },
  },
});
