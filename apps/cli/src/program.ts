import { readFileSync } from 'node:fs';
import { count, LIMITS } from '@simkrig/tables/basics';
import { Command, Option } from 'commander';
import {
  names,
  numberThat,
  positive,
  probabilities,
  whole,
  withRoleFlags,
  withRunFlags,
  withTableFlags,
  withWorkerFlags,
} from './flags.js';

const CALIBRATION_HELP = `
A study file:
  {
    "space": { "rate": { "min": 0.1, "max": 2 }, "delay": { "min": 1, "max": 10 } },
    "simulator": { "python": "model.py:run" },
    "observed": { "peak": 232, "cases": { "file": "cases.csv" } },
    "budget": 500
  }
run(point, seed) returns a dict with a number or a list for each name under "observed".`;

const COMPARISON_HELP = `
A study file:
  {
    "alternatives": { "today": { "agents": 28 }, "lean": { "agents": 23 } },
    "simulator": { "python": "model.py:run" },
    "replications": 30
  }
In place of "replications":
  "precision": { "wait": 0.5, "cost": "2%" }   to run until the intervals are that short
  "objective": "cost", "delta": 10             to find the best, to within 10
Given the folder of a search, it runs the answer, the runners-up and the start on fresh seeds.`;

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

  withRunFlags(program.command('optimize'))
    .description('search for the best settings within a budget of runs')
    .addHelpText('after', STUDY_HELP)
    .action(async (study, flags) =>
      (await import('./commands/run-file.js')).runCommand('optimize', study, flags),
    );

  withRunFlags(program.command('calibrate'))
    .description("find the values of a simulator's parameters that observed data allow")
    .addHelpText('after', CALIBRATION_HELP)
    .action(async (study, flags) =>
      (await import('./commands/run-file.js')).runCommand('calibrate', study, flags),
    );

  withRunFlags(program.command('compare'), 'a study file, or the folder of a finished search')
    .description('run named alternatives side by side, or confirm the answer of a search')
    .option('--replications <count>', 'runs of each alternative, in place of what the study says', whole)
    .option('--delta <number>', 'go on until one alternative is this near to the best', positive)
    .option('--study <file>', "with a folder: the search's study file, if it has moved")
    .addHelpText('after', COMPARISON_HELP)
    .action(async (study, flags) => (await import('./commands/compare.js')).compareCommand(study, flags));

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
    .option('--threshold <share>', 'of the variation, from which an input matters (default: 0.01)', Number)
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
    .description('say which alternatives cannot be ruled out, and which runs to make next')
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
    .command('plan')
    .description('print the best settings for some conditions, or without any the playbook')
    .argument('<folder>', 'the --out folder of a study with conditions')
    .argument('[conditions...]', 'such as demand=55')
    .option('--json', 'print them as JSON')
    .action(async (folder, words, flags) =>
      (await import('./commands/plan.js')).planCommand(folder, words, flags),
    );

  program
    .command('feasibility')
    .description('print the chance that the constraints hold at a point')
    .argument('<folder>', 'the --out folder of a study with constraints')
    .argument('<point...>', 'such as agents=24 lines=6')
    .option('--json', 'print it as JSON')
    .action(async (folder, words, flags) =>
      (await import('./commands/plan.js')).feasibilityCommand(folder, words, flags),
    );

  program
    .command('report')
    .description('write an HTML report of a study, finished or not')
    .argument('<folder>', 'the --out folder of a study')
    .option('--out <file>', 'default: report.html in that folder')
    .option('--watch', 'keep the page up to date until the study ends')
    .action(async (folder, flags) => (await import('./commands/report.js')).reportCommand(folder, flags));

  program
    .command('status')
    .description('say how far a study has come, what leads, and how long it still needs')
    .argument('<folder>', 'the --out folder of a study')
    .option('--json', 'print it as JSON')
    .action(async (folder, flags) => (await import('./commands/status.js')).statusCommand(folder, flags));

  program
    .command('runs')
    .description('print CSV: every run of a study, finished or not')
    .argument('<folder>', 'the --out folder of a study')
    .option('--timing', "add each run's seconds and host")
    .action(async (folder, flags) => (await import('./commands/runs.js')).runsCommand(folder, flags));

  withWorkerFlags(program.command('worker').argument('<study>', 'the same study file as the coordinator has'))
    .description('make runs for a study with --redis, on any machine')
    .action(async (study, flags) => (await import('./commands/worker.js')).workerCommand(study, flags));

  program
    .command('serve')
    .description('answer JSON-RPC on stdin and stdout, for a client in another language')
    .action(async () => (await import('./serve/serve.js')).serveUntilClosed());

  return program;
}
