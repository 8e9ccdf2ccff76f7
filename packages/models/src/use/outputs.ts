import { type MatrixLike, toRows } from '@simkrig/linalg';
import type { KrigingOptions } from '../data/options.js';
import { readPoints } from '../data/points.js';
import { chooseScaling } from '../data/scaling.js';
import { type KrigingData, readSites } from '../data/sites.js';
import { fitKriging } from './fit.js';
import type { Prediction } from './model-types.js';

export interface JointModel<Name extends string> {
  readonly outputs: readonly Name[];
  /** Between the outputs' surfaces, in the order of `outputs`. */
  readonly correlations: number[][];
  predict(points: MatrixLike): Record<Name, Prediction>;
}

/**
 * Models several outputs together, as the levels of one more factor (Chen, Wang & Yang 2013), each with its own
 * mean and scale. They need not share their points. Noise is taken as independent between outputs.
 */
export function fitOutputs<Name extends string>(
  data: Readonly<Record<Name, KrigingData>>,
  options: Omit<
    KrigingOptions,
    'perLevel' | 'levelCounts' | 'hyperparameters' | 'start' | 'log' | 'kind'
  > = {},
): JointModel<Name> {
  const outputs = Object.keys(data) as Name[];
  if (outputs.length === 0) throw new RangeError('There are no outputs. Give { name: data } for each.');
  const dimension = readPoints(data[outputs[0]].x, 'x').columns;
  const each = outputs.map((name) => readSites(data[name], dimension));
  const scalings = each.map((sites) => chooseScaling(sites, {}));
  const stacked = each.flatMap((sites, level) => sites.map((site) => ({ site, level, ...scalings[level] })));
  const model = fitKriging(
    {
      x: stacked.map(({ site, level }) => [...site.x, level]),
      mean: stacked.map(({ site, offset, scale }) => (site.mean - offset) / scale),
      variance: stacked.map(({ site, scale }) => site.variance / scale ** 2),
      n: stacked.map(({ site }) => site.count),
    },
    { ...options, kind: 'real', perLevel: true, categorical: [...(options.categorical ?? []), dimension] },
  );
  return {
    outputs,
    correlations: model.levelCorrelations(dimension),
    predict(points) {
      const rows = toRows(readPoints(points, 'points', dimension));
      const predictions = scalings.map(({ offset, scale }, level): [Name, Prediction] => {
        const { mean, variance, noiseVariance } = model.predict(rows.map((row) => [...row, level]));
        const widen = (value: number): number => value * scale ** 2;
        return [
          outputs[level],
          {
            mean: mean.map((value) => offset + scale * value),
            variance: variance.map(widen),
            noiseVariance: noiseVariance.map(widen),
          },
        ];
      });
      return Object.fromEntries(predictions) as Record<Name, Prediction>;
    },
  };
}
