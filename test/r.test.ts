// R CMD check runs the R package's own tests. These set it beside the command and the manual.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { findTool, folderWith, launch, simkrig } from '../apps/cli/test/helpers.js';
import { ROOT, run } from '../scripts/workspace.js';
import { SAME_STUDY } from './same-study.js';

const r = findTool('R with jsonlite and processx', [
  ['Rscript', '-e', 'library(jsonlite); library(processx)'],
]);

describe.runIf(r)('the installed R package', () => {
  const library = folderWith();
  beforeAll(() => {
    run(library, process.execPath, join(ROOT, 'scripts/r-package.js'), library);
    run(library, 'R', 'CMD', 'INSTALL', '--no-byte-compile', '--library=.', readdirSync(library)[0]);
  });

  async function printedBy(script, files = {}) {
    const cwd = folderWith({ ...files, 'script.R': script });
    const { code, stdout, stderr } = await launch(r, ['script.R'], {
      cwd,
      env: { ...process.env, R_LIBS: library },
    }).ended;
    expect(code, stderr).toBe(0);
    return stdout;
  }

  test('runs the examples of its page', async () => {
    const blocks = readFileSync(join(ROOT, 'docs/coming-from-r.md'), 'utf8').matchAll(/^```r\n(.*?)^```/gms);
    expect(await printedBy([...blocks].map(([, code]) => code).join(''))).toContain('noise_sd');
  });

  test('gives the result that the command does', async () => {
    const printed = await printedBy(
      `run <- function(point, seed) (point$x - 2) * (point$x - 2) + (point$kind == "b") + seed %% 100 / 128
space <- list(x = list(min = 0, max = 5), kind = list(levels = c("a", "b")))
result <- simkrig::sk_optimize(run, space, 25, seed = 3)
cat(sprintf("%.17g", c(result$best$x, result$mean, result$interval)))`,
    );
    const { best, mean, interval } = JSON.parse(
      (await simkrig(folderWith(SAME_STUDY), 'optimize study.json --json --workers 1')).stdout,
    );
    expect(printed.split(' ').map(Number)).toEqual([best.x, mean, ...interval]);
  });
});
