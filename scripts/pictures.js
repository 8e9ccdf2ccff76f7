// Makes the manual's pictures of reports, from the examples. It needs Chromium.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { ROOT, run } from './workspace.js';

/** For each example, the pictures and the part of its page that each one shows. */
const PICTURES = {
  inventory: { 'report.png': 'header, #through' },
  staffing: { 'tutorial-answer.png': 'header', 'tutorial-slices.png': '#through > section:first-child' },
};
const MARGIN = 12;

const scratch = mkdtempSync(join(tmpdir(), 'simkrig-pictures-'));
const simkrig = (...parameters) =>
  run(scratch, process.execPath, join(ROOT, 'apps/cli/bin/simkrig.js'), ...parameters);
const browser = await chromium.launch({ executablePath: run(ROOT, 'which', 'chromium').trim() });
const page = await browser.newPage({ viewport: { width: 900, height: 700 } });
for (const [example, pictures] of Object.entries(PICTURES)) {
  simkrig('optimize', join(ROOT, 'examples', example, 'study.json'), '--out', example);
  simkrig('report', example);
  await page.goto(pathToFileURL(join(scratch, example, 'report.html')).href);
  for (const [name, parts] of Object.entries(pictures)) {
    const boxes = await Promise.all((await page.locator(parts).all()).map((own) => own.boundingBox()));
    const [y, last] = [boxes[0].y - MARGIN, boxes.at(-1)];
    const clip = { x: 0, y, width: 900, height: last.y + last.height + MARGIN - y };
    await page.screenshot({ path: join(ROOT, 'docs', name), clip, fullPage: true });
    console.log(`Wrote docs/${name}.`);
  }
}
await browser.close();
rmSync(scratch, { recursive: true });
