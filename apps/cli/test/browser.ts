import { spawnSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';
import { findTool } from './helpers.js';

export const program = findTool(
  'Chromium',
  ['chromium', 'chromium-browser', 'google-chrome'].map((name) => [name, '--version']),
);

export async function openPage(width) {
  const browser = await chromium.launch({
    executablePath: spawnSync('which', [program], { encoding: 'utf8' }).stdout.trim(),
    args: ['--disable-quic'],
  });
  onTestFinished(() => browser.close());
  return browser.newPage({ viewport: { width, height: 700 } });
}
