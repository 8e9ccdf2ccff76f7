// The parts of a posterior, each against a value that is known exactly.
import { createRandom, normalQuantile, sumOf } from '@simkrig/stats';
import { describe, expect, test } from 'vitest';
import { GroupEmulator } from '../dist/emulator/group.js';
import { onScales } from '../dist/outputs/scales.js';
import { runsOf } from '../dist/outputs/sites.js';
import { Smoother } from '../dist/outputs/smoother.js';
import { axisOf } from '../dist/prior-axis.js';
import { summarise } from '../dist/summaries/summaries.js';

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const SCORES = repeat(8, (i) => normalQuantile((i + 0.5) / 8));
/** Twelve points from 0 to 1, each with eight runs whose noise is spread evenly. */
const sitesOf = (run) =>
  repeat(12, (i) => ({
    place: [i / 11],
    row: [i / 11],
    runs: SCORES.map((score, k) => run(i / 11, score, SCORES[(3 * k + i) % 8])),
    unlike: 0,
  }));

test('the likelihood integrates over the observations to the same, however wide it is', () => {
  const sites = sitesOf((at, first, second) => [at + (0.2 + at) * first, -at + (0.1 + 2 * at) * second]);
  const rows = [[0.1], [0.5], [0.9]];
  const logsAt = (...observed) => {
    const targets = observed.map((value, j) => ({ name: `y${j}`, value, sd: 0.1, runs: 2 }));
    const summaries = summarise(runsOf(sites), targets, new Smoother(sites), createRandom(1));
    return new GroupEmulator(sites, summaries, 2, {}, createRandom(1)).logLikelihoods(rows, true);
  };
  const all = [logsAt(0, 0), logsAt(1, 0), logsAt(-1, 0), logsAt(0, 1), logsAt(0, -1), logsAt(1, 1)];
  // The log of a normal density is a quadratic in the observations, so six values give its integral.
  const normals = rows.map((_, i) => {
    const [middle, right, left, up, down, corner] = all.map((logs) => logs[i]);
    const [g, h] = [(right - left) / 2, (up - down) / 2];
    const [a, b, c] = [2 * middle - right - left, 2 * middle - up - down, right + up - corner - middle];
    const determinant = a * b - c * c;
    const logPeak = middle + (b * g * g - 2 * c * g * h + a * h * h) / (2 * determinant);
    return { logPeak, logIntegral: logPeak - Math.log(determinant) / 2 };
  });
  expect(normals[0].logPeak - normals[2].logPeak).toBeGreaterThan(1);
  for (const { logIntegral } of normals) expect(logIntegral).toBeCloseTo(normals[0].logIntegral, 4);
});

describe('an error of measurement', () => {
  /** Of the observed value's error, on the scale that is chosen for these runs. */
  function varianceOf(run, value, sd) {
    const sites = sitesOf((at, score) => [run(at, score)]);
    return onScales(runsOf(sites), [{ name: 'y', value, sd, runs: 1 }], new Smoother(sites)).errors[0];
  }

  // Each scale begins three sds of the error below 0.
  test.each([0.001, 1, 1000])('is a relative error on a log scale, in units of %f', (unit) => {
    const run = (at, score) => unit * Math.exp(4 * at + 0.5 * score);
    expect(varianceOf(run, 5 * unit, 0.05 * unit)).toBeCloseTo((0.05 / 5.15) ** 2, 12);
  });

  test('is divided by the root of the value on the scale 2 √y', () => {
    const run = (at, score) => (2 + 10 * at + 0.5 * score) ** 2;
    expect(varianceOf(run, 30, 0.1)).toBeCloseTo(0.1 ** 2 / 30.3, 12);
  });

  test('stays as it is where the noise is even', () => {
    expect(varianceOf((at, score) => 10 * at + score, 5, 0.3)).toBeCloseTo(0.09, 12);
  });
});

describe.each([true, false])('the density of a prior along a line that is straight: %s', (straight) => {
  /** The variable's mean under the density, by the midpoint rule along the line. */
  function meanOf(input, prior) {
    const axis = axisOf(input, 'x', prior, straight);
    const [low, high] = [input.min, input.max].map((end) => axis.coordinateOf(end));
    const nodes = repeat(20_000, (i) => low + ((i + 0.5) * (high - low)) / 20_000);
    const weightAt = (node) => Math.exp(axis.logDensity(node));
    return sumOf(nodes, (node) => weightAt(node) * axis.valueAt(node)) / sumOf(nodes, weightAt);
  }

  test('gives the mean of a log-uniform', () => {
    expect(meanOf({ min: 1, max: 100, scale: 'log' })).toBeCloseTo(99 / Math.log(100), 4);
  });

  test('gives the mean of a log-normal', () => {
    expect(meanOf({ min: 0.01, max: 100 }, { lognormal: [1, 0.5] })).toBeCloseTo(Math.exp(1.125), 6);
  });

  test('gives the mean of a half-normal', () => {
    expect(meanOf({ min: 0, max: 20 }, { normal: [0, 2] })).toBeCloseTo(2 * Math.sqrt(2 / Math.PI), 6);
  });
});
