import { readFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { count, LIMITS } from './table/limits.js';

function numberThat(fits: (value: number) => boolean, cure: string): (text: string) => number {
  return (text) => {
    if (text.trim() === '' || !fits(Number(text))) throw new InvalidArgumentError(cure);
    return Number(text);
  };
}

const whole = numberThat((value) => Number.isInteger(value) && value >= 1, 'Use a whole number, at least 1.');
const positive = numberThat((value) => value > 0 && value < Infinity, 'Use a positive number.');

/** They are split at their commas once the table's own names are known. */
function names(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

const probability = numberThat(
  (value) => value > 0 && value < 1,
  'Use numbers between 0 and 1, such as 0.05,0.95.',
);

function probabilities(text: string): number[] {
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

function withTableFlags(command: Command): Command {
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

function withRoleFlags(command: Command): Command {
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
      .option('--seed <column>', 'runs with the same value here are paired (default: a column named seed)'),
  );
}

function withWorkerFlags(command: Command): Command {
  return command
    .option('--workers <count>', 'runs at once on this machine (default: one for each core)', whole)
    .addOption(
      new Option('--redis <url>', 'the Redis server through which workers get their runs').env(
        'SIMKRIG_REDIS',
      ),
    );
}

const STUDY_HELP = `
A study file:
  {
    "space": { "rate": { "min": 0.1, "max": 10 }, "rule": { "levels": ["fifo", "shortest"] } },
    "simulator": { "python": "model.py:run" },
    "budget": 500,
    "seeds": "shared"
  }
run(point, seed) returns a number, or a dict of outputs. Other simulators:
  { "r": "model.R:run" }
  { "module": "./sim.ts" }
  { "command": ["./simulate", "{rate}", "{rule}", "{seed}"] }, whose last line is a number or JSON
"simkrig init" writes a study to start from.`;

/** Each command loads its own code, so that none waits for the others' libraries. */
export function createProgram(): Command {
  const program = new Command('simkrig')
    .description('Find the best settings of a noisy simulator, or turn its runs into a fast model.')
    .version(JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version)
    .exitOverride()
    .addHelpText(
      'after',
      '\nResults go to stdout, all else to stderr. Exit 0 is success, 2 bad input, 1 anything else.',
    );
  // A simulator has no business with the Redis password.
  program.hook('preAction', () => void Reflect.deleteProperty(process.env, 'SIMKRIG_REDIS'));
  // An echoed argument may be an address with a password.
  program.configureOutput({
    outputError: (text, write) => write(text.replace(/(rediss?:\/\/)\S*@/g, '$1***@')),
  });

  program
    .command('init')
    .description('write a small study that runs, to make your own from')
    .argument('[folder]', 'where to write it', '.')
    .addOption(
      new Option('--language <name>', 'of the simulator')
        .choices(['python', 'r', 'typescript', 'command'])
        .default('python'),
    )
    .action(async (folder, flags) => (await import('./commands/init.js')).initCommand(folder, flags));

  program
    .command('check')
    .description(
      'make four runs, and say what was read, whether seeds reproduce, and how long the study will take',
    )
    .argument('<study>', 'a study file')
    .option('--workers <count>', 'runs at once in the study (default: one for each core)', whole)
    .action(async (study, flags) => (await import('./commands/check.js')).checkCommand(study, flags));

  withWorkerFlags(program.command('optimize').argument('<study>', 'a study file'))
    .description('search for the best settings within a budget of runs')
    .option('--out <folder>', 'keep every run here; the same command again resumes')
    .option('--retry-failed', 'make the failed runs of that folder again')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', STUDY_HELP)
    .action(async (study, flags) => (await import('./commands/optimize.js')).optimizeCommand(study, flags));

  withRoleFlags(program.command('fit').argument('<runs>', 'a table: CSV of any dialect, or xlsx'))
    .description('fit a metamodel to a table of runs')
    .optionsGroup('Output:')
    .option('--out <file>', 'save the model, for predict')
    .option('--report <file>', 'write an HTML report')
    .option('--json', 'print the summary as JSON')
    .optionsGroup('Model (the default needs none of these):')
    .addOption(new Option('--kernel <name>').choices(['gaussian', 'matern52', 'matern32', 'exponential']))
    .addOption(new Option('--trend <name>').choices(['constant', 'linear', 'none']))
    .addOption(new Option('--noise <name>').choices(['learned', 'sample', 'constant']))
    .addOption(new Option('--estimate <name>').choices(['map', 'ml', 'reml']))
    .addOption(
      new Option(
        '--kind <name>',
        'what kind of value the response is (default: found from the runs)',
      ).choices(['real', 'positive', 'count', 'share', 'flag']),
    )
    .option('--nu <number>', 'above 1: the t-process', positive)
    .option('--log <columns...>', 'inputs, or the response, to model on a log scale', names)
    .option('--no-log', 'keep every column on its own scale, even if it spans decades')
    .option('--exact', 'never approximate, for up to 10,000 distinct points')
    .addHelpText(
      'after',
      `\nLimits: ${LIMITS.rows / 1e6} million rows, ${count(LIMITS.points)} distinct points, ${LIMITS.inputs} inputs.\nExample: simkrig fit runs.csv --response cost --out model.json`,
    )
    .action(async (runs, flags) => (await import('./commands/fit.js')).fitCommand(runs, flags));

  withTableFlags(
    program
      .command('predict')
      .argument('<model>', 'a saved model')
      .argument('<points>', 'a table with its inputs, by name')
      .option(
        '--quantiles <probabilities>',
        'add these quantiles of one run, such as 0.025,0.975',
        probabilities,
      )
      .option('--interval', 'add low and high, the 95% interval of the mean'),
  )
    .description('print CSV: the inputs, then mean, sd (of that mean) and noise_sd (of one run)')
    .action(async (model, points, flags) =>
      (await import('./commands/predict.js')).predictCommand(model, points, flags),
    );

  withTableFlags(
    program
      .command('suggest')
      .description('print CSV: the next runs to make by hand')
      .argument('<study>', 'a study file, which needs no simulator')
      .argument('[runs]', 'the runs so far, one in each row')
      .option('--count <number>', 'how many runs to suggest', whole, 1)
      .option('--response <column>', "the column of results (default: the study's objective)"),
  ).action(async (study, runs, flags) =>
    (await import('./commands/suggest.js')).suggestCommand(study, runs, flags),
  );

  withRoleFlags(program.command('select').argument('<runs>', 'a table of runs of a few alternatives'))
    .description('say which alternatives cannot be ruled out, and how many more runs each needs')
    .optionsGroup('Selection:')
    .option(
      '--delta <number>',
      "the smallest difference that matters (default: a quarter of one run's sd)",
      positive,
    )
    .option(
      '--confidence <number>',
      'of the choice',
      numberThat((value) => value >= 0.5 && value < 1, 'Use a number from 0.5 up to 1.'),
      0.95,
    )
    .option('--maximize', 'higher is better')
    .option('--json', 'print the result as JSON')
    .action(async (runs, flags) => (await import('./commands/select.js')).selectCommand(runs, flags));

  program
    .command('report')
    .description('write an HTML report of a study, finished or not')
    .argument('<folder>', 'the --out folder of optimize')
    .option('--out <file>', 'default: report.html in that folder')
    .action(async (folder, flags) => (await import('./commands/report.js')).reportCommand(folder, flags));

  program
    .command('runs')
    .description('print CSV: every run of a study, finished or not')
    .argument('<folder>', 'the --out folder of optimize')
    .option('--timing', "add each run's seconds and host")
    .action(async (folder, flags) => (await import('./commands/runs.js')).runsCommand(folder, flags));

  withWorkerFlags(program.command('worker').argument('<study>', 'the same study file as the coordinator has'))
    .description('make runs for an "optimize --redis" on any machine')
    .action(async (study, flags) => (await import('./commands/worker.js')).workerCommand(study, flags));

  return program;
}
