// The flags that several commands share, and the readers of their values.
import { type Command, InvalidArgumentError, Option } from 'commander';

export function numberThat(fits: (value: number) => boolean, cure: string): (text: string) => number {
  return (text) => {
    if (text.trim() === '' || !fits(Number(text))) throw new InvalidArgumentError(cure);
    return Number(text);
  };
}

export const whole: (text: string) => number = numberThat(
  (value) => Number.isInteger(value) && value >= 1,
  'Use a whole number, at least 1.',
);
export const positive: (text: string) => number = numberThat(
  (value) => value > 0 && value < Infinity,
  'Use a positive number.',
);

/** They are split at their commas once the table's own names are known. */
export function names(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

const probability = numberThat(
  (value) => value > 0 && value < 1,
  'Use numbers between 0 and 1, such as 0.05,0.95.',
);

export function probabilities(text: string): number[] {
  return text.split(',').map(probability);
}

function decimalMark(text: string): string {
  if (['.', 'point', 'dot'].includes(text)) return '.';
  if ([',', 'comma'].includes(text)) return ',';
  throw new InvalidArgumentError('Use point or comma.');
}

const SEPARATORS: Record<string, string> = {
  comma: ',',
  semicolon: ';',
  tab: '\t',
  '\\t': '\t',
  bar: '|',
  space: ' ',
};

function separator(text: string): string {
  if (Object.hasOwn(SEPARATORS, text)) return SEPARATORS[text];
  if (/^[,;\t|: ]$/.test(text)) return text;
  throw new InvalidArgumentError('Use comma, semicolon, tab, bar or space.');
}

export function withTableFlags(command: Command): Command {
  return command
    .optionsGroup('Reading the table:')
    .option('--decimal <mark>', 'point or comma, for when the numbers do not tell', decimalMark)
    .option(
      '--separator <name>',
      'comma, semicolon, tab, bar or space, for when the rows do not tell',
      separator,
    )
    .option('--header-row <number>', 'the row with the names, for a file with several tables', whole)
    .option('--sheet <name>', 'the sheet of an xlsx workbook (default: the first that has the columns)')
    .option('--encoding <name>', 'for text that is not Unicode or Windows-1252');
}

export function withRoleFlags(command: Command): Command {
  return withTableFlags(
    command
      .optionsGroup('Columns:')
      .requiredOption('--response <column>', 'the output of each run, or the mean at each point')
      .option('--inputs <columns...>', 'the inputs, such as a,b,c (default: every other column)', names)
      .option('--categorical <columns...>', 'inputs whose numbers are labels', names)
      .option('--sd <column>', 'with one row per point: the sd of single runs')
      .addOption(new Option('--variance <column>', 'or their variance').conflicts('sd'))
      .addOption(
        new Option('--se <column>', 'or the standard error of the mean').conflicts(['sd', 'variance']),
      )
      .option('--n <column>', 'and the number of runs')
      .option('--seed <column>', 'runs with the same value here are paired (default: a column named seed)')
      .addOption(
        new Option('--steps <which>', 'where a run has a row for each step: what its value is').choices([
          'last',
          'mean',
        ]),
      )
      .option('--run <column>', 'and which run a row is of (default: a column named run)'),
  );
}

export function withWorkerFlags(command: Command): Command {
  return command
    .option('--workers <count>', 'runs at once on this machine (default: one for each core)', whole)
    .addOption(
      new Option('--redis <url>', 'the Redis server through which workers get their runs').env(
        'SIMKRIG_REDIS',
      ),
    );
}

export function withRunFlags(command: Command, study: string = 'a study file'): Command {
  return withWorkerFlags(command.argument('<study>', study))
    .option('--out <folder>', 'keep every run here; the same command again resumes')
    .option('--retry-failed', 'make the failed runs of that folder again')
    .option(
      '--recheck <runs>',
      'earlier runs to repeat on resuming, or 0 for none (default: 4, or fewer if they are slow)',
      numberThat((value) => Number.isInteger(value) && value >= 0, 'Use a whole number, 0 or more.'),
    )
    .option('--json', 'print the result as JSON')
    .addOption(
      new Option(
        '--earlier-runs <choice>',
        'go on with them though the simulator has changed, or start again',
      ).choices(['keep', 'set-aside']),
    );
}
