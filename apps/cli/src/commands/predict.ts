import { type Metamodel, metamodelFromJSON, type Settings } from '@simkrig/models';
import { InputError } from '../errors.js';
import { readText } from '../files.js';
import { pointReader } from '../table/points.js';
import { Table, type TableOptions } from '../table/table.js';
import { toCsv } from '../table/write.js';
import { warn, write } from '../terminal.js';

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
  flags: TableOptions,
): Promise<void> {
  const model = loadModel(modelPath);
  const names = model.inputs.map(({ name }) => name);
  const table = await Table.open(pointsPath, names, flags);
  const { read } = pointReader(table, model.inputs);
  // The header waits for the first block, so that a fault in a small file leaves no output behind.
  let header = toCsv([[...names, 'mean', 'sd', 'noise_sd']]);
  let block: Settings[] = [];
  let outside = 0;

  async function flush(): Promise<void> {
    const { mean, variance, noiseVariance } = model.predict(block);
    await write(
      header +
        toCsv(
          block.map((point, i) => [
            ...names.map((name) => point[name]),
            mean[i],
            Math.sqrt(variance[i]),
            Math.sqrt(noiseVariance[i]),
          ]),
        ),
    );
    [header, block] = ['', []];
  }

  for (const row of table.rows()) {
    const point = read(row);
    const isFar = model.inputs.some(
      (input) =>
        'min' in input &&
        Math.abs((point[input.name] as number) - (input.min + input.max) / 2) > 0.6 * (input.max - input.min),
    );
    outside += Number(isFar);
    if (block.push(point) === BLOCK_ROWS) await flush();
  }
  await flush();
  if (outside > 0)
    warn(
      `${outside} ${outside === 1 ? 'point lies' : 'points lie'} well outside the range that the model was fitted on, where it is a guess.`,
    );
}
