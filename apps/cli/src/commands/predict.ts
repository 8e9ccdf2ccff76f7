import { type Metamodel, metamodelFromJSON, type Settings } from '@simkrig/models';
import { account, pointReader, Table, type TableOptions, toCsv } from '@simkrig/tables/internal';
import { InputError } from '../errors.js';
import { readText } from '../files.js';
import { aloud, note, warn, write } from '../terminal.js';
import { Guesses } from './guesses.js';

const BLOCK_ROWS = 20_000;

function loadModel(path: string): Metamodel {
  const text = readText(path);
  try {
    return metamodelFromJSON(JSON.parse(text));
  } catch (cause) {
    const problem =
      cause instanceof SyntaxError
        ? 'This is not JSON. Give the model first, as saved by "simkrig fit --out".'
        : (cause as Error).message;
    throw new InputError(`${path}: ${problem}`);
  }
}

export async function predictCommand(
  modelPath: string,
  pointsPath: string,
  flags: Omit<TableOptions, 'onNote' | 'onWarning'> & {
    readonly quantiles?: readonly number[];
    readonly interval?: boolean;
  },
): Promise<void> {
  const { quantiles = [] } = flags;
  const model = loadModel(modelPath);
  if (model.measure && quantiles.length > 0)
    throw new InputError(
      `${modelPath} is a model of the ${model.measure}, and not of single runs. Leave out --quantiles.`,
    );
  if (model.measure)
    note(
      `"mean" is the ${model.measure} of ${model.response}, and "noise_sd" is the noise that one run leaves in its estimate.`,
    );
  const names = model.inputs.map(({ name }) => name);
  const table = await Table.open(pointsPath, names, aloud(flags));
  const { read, columns } = pointReader(table, model.inputs);
  // The header waits for the first block, so that a fault in a small file leaves no output behind.
  let header = toCsv([
    [
      ...names,
      'mean',
      'sd',
      'noise_sd',
      ...quantiles.map((probability) => `q${probability}`),
      ...(flags.interval ? ['low', 'high'] : []),
    ],
  ]);
  let block: Settings[] = [];
  const guesses = new Guesses(model);

  async function flush(): Promise<void> {
    const rows = block.map((point) => model.encode(point));
    const { mean, variance, noiseVariance } = model.kriging.predict(rows);
    const ofRuns = quantiles.map((probability) => model.kriging.runQuantile(rows, probability));
    const ends = flags.interval ? model.kriging.interval(rows) : undefined;
    await write(
      header +
        toCsv(
          block.map((point, i) => [
            ...names.map((name) => point[name]),
            mean[i],
            Math.sqrt(variance[i]),
            Math.sqrt(noiseVariance[i]),
            ...ofRuns.map((values) => values[i]),
            ...(ends ? [ends.low[i], ends.high[i]] : []),
          ]),
        ),
    );
    [header, block] = ['', []];
  }

  for (const row of table.rows()) {
    const point = read(row);
    guesses.add(point, row.number);
    if (block.push(point) === BLOCK_ROWS) await flush();
  }
  await flush();
  account(table, { inputs: columns, areChosen: true });
  guesses.warnings.forEach(warn);
}
