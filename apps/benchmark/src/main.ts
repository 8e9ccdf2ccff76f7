import { availableParallelism } from 'node:os';
import { Command } from 'commander';
import { ablateSpecialCases } from './ablation/ablation.js';
import { compareAlternatives } from './alternatives/alternatives.js';
import { calibrationHonesty, posteriorScores } from './calibration/calibration.js';
import { fronts } from './decisions/fronts.js';
import { riskMeasures } from './decisions/risk.js';
import { few } from './few/few.js';
import { fewRivals } from './few/few-rivals.js';
import { fidelity, fidelityRival } from './fidelity/fidelity.js';
import { field } from './field/field.js';
import { fieldRivals } from './field/field-rivals.js';
import { improvement } from './field/improvement.js';
import { widened } from './field/widened.js';
import { statedGaps } from './gaps/gaps.js';
import { inputUncertainty } from './input-uncertainty/experiments.js';
import { inputPriors } from './input-uncertainty/priors.js';
import { kindSearches } from './kinds/searches.js';
import { kindTables } from './kinds/tables.js';
import { limitRivals } from './limits/limit-rivals.js';
import { limits } from './limits/limits.js';
import { assembleToOrder } from './metamodels/assemble-to-order.js';
import { sequentialDesign, smoothSurfaces } from './metamodels/design.js';
import { doubts } from './metamodels/doubts.js';
import { hardData } from './metamodels/hard-data.js';
import { heldOut } from './metamodels/held-out.js';
import { qualitativeTables } from './metamodels/qualitative.js';
import { queueTable } from './metamodels/queue-table.js';
import { ablate, compareAdded, comparePublished, compareUnrelated } from './optimizers/compare.js';
import { targets } from './optimizers/targets.js';
import { xieChenSearch } from './optimizers/xie-chen.js';
import { randomStudies } from './random/random.js';
import { ranks, ranksRival } from './ranks/ranks.js';
import { screening, screeningRivals } from './screening/screening.js';
import { situations } from './situations/situations.js';
import { busySlots } from './speed/busy.js';
import { parallelRuns, tableReading } from './speed/command-line.js';
import { largeTables } from './speed/default-model.js';
import { speed } from './speed/speed.js';
import { turned } from './turned/turned.js';
import { turnedRivals } from './turned/turned-rivals.js';

const program = new Command('npm run benchmark --').description(
  "The papers' experiments and the speed comparisons.",
);

function experiment(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option('--quick', 'a few macro-replications only')
    .option('--replications <count>', 'macro-replications (default: as in the docs)', Number)
    .option('--first-seed <number>', 'of the first macro-replication', Number, 1)
    .option('--workers <count>', 'processes', Number, availableParallelism())
    .option('--fresh', 'ignore the results kept from earlier runs, as is needed after a change to the code')
    .option('--cache <folder>', 'where results are kept for resuming', '.benchmark-cache')
    .option('--out <folder>', 'for the tables, JSON and plots', '.benchmark-cache/results');
}

function comparison(name: string, description: string): Command {
  return experiment(name, description)
    .option('--scenario <pattern>', 'a regular expression')
    .option('--method <names>', 'such as auto,sko');
}

experiment('random', 'whole studies drawn at random, each with a known truth').action(randomStudies);
experiment('alternatives', 'the intervals and the pick of compare, beside KN').action(compareAlternatives);
comparison('situations', 'scenarios, plans and regions, beside what users would do without them').action(
  situations,
);
comparison('fidelity', 'cheap models and short runs, beside the true model alone').action(fidelity);
comparison('fidelity-rival', "BoTorch's multi-fidelity search on two of those problems").action(
  fidelityRival,
);
comparison('screening', 'which inputs matter, beside SALib and the lasso').action(screening);
comparison('screening-rivals', 'those rivals, and the true shares').action(screeningRivals);
comparison('field', 'simulators from practice, in tight and in wide boxes')
  .option('--set-aside', 'also the six that the default is never tuned on')
  .action(field);
comparison('field-rivals', 'the rivals of field, each at every setting').action(fieldRivals);
comparison('few', 'problems with 15 to 150 runs, against BoTorch, Optuna, PyBADS and Py-BOBYQA')
  .option('--set-aside', 'also the four that the default is never tuned on')
  .option('--timed', "also time Optuna's GPSampler, which needs SIMKRIG_GP_PYTHON")
  .action(few);
comparison('few-rivals', 'the rivals on the problems of few').action(fewRivals);
comparison('turned', 'costs along the variables and across them, against PyBADS and Py-BOBYQA').action(
  turned,
);
comparison('turned-rivals', 'those rivals on the costs of turned').action(turnedRivals);
comparison('widened', 'a study whose bounds are widened at half its budget').action(widened);
experiment('improvement', 'the interval of the gain over a start point').action(improvement);
comparison('optimizers', 'the 26 scenarios of Jalali et al.').action(comparePublished);
comparison('unrelated', 'their protocol, with noise unrelated to the mean').action(compareUnrelated);
comparison('added', "problems unlike the paper's").action(compareAdded);
comparison('ablation', 'the default without each of its special cases').action(ablateSpecialCases);
comparison('switches', 'the default without its averaging, regressor or knowledge gradient').action(ablate);
comparison('fronts', 'several objectives, against Optuna and constrained searches').action(fronts);
comparison('risk', 'quantiles, CVaR and chance constraints').action(riskMeasures);
comparison('kinds', 'searches on counts, flags and rounded values').action(kindSearches);
comparison('kind-tables', "the default model on flags and counts, against mgcv's GAM").action(kindTables);
comparison('limits', 'the cheapest setting that keeps a promise, and objectives that are formulas').action(
  limits,
);
comparison('limit-rivals', 'BoTorch and Optuna on the problems of limits').action(limitRivals);
experiment('posteriors', 'calibration against exact posteriors, beside SMC-ABC').action(posteriorScores);
experiment('calibration', 'coverage, misfits and time of calibration').action(calibrationHonesty);
comparison('ranks', 'calibration on caps, glitches, peaks and long series, against exact posteriors').action(
  ranks,
);
experiment('ranks-rival', "sbi's results for ranks, to store").action(ranksRival);
experiment('gaps', 'the gap that a result states, beside the true one').action(statedGaps);
experiment('targets', 'the default on two inventories, and at huge budgets').action(targets);
experiment('xie-chen-search', "EI and AEI on Xie & Chen's inventory")
  .option('--all', 'all eight settings of budget and batch size')
  .action(xieChenSearch);
experiment('input-uncertainty', 'the experiments of Wang, Ng & Zhang').action(inputUncertainty);
experiment('input-priors', 'the default against plug-in, on several demands and costs').action(inputPriors);
experiment('queue-table', 'table 1 of Xie & Chen').action(queueTable);
experiment('qualitative', 'tables 1 and 2 and the constrained optimum of Chen, Wang & Yang').action(
  qualitativeTables,
);
experiment('design', 'sequential against space-filling design').action(sequentialDesign);
experiment('smooth', 'the default model against plain SK on smooth surfaces').action(smoothSurfaces);
experiment('doubts', 'warnings off the runs, and the intervals of Sobol indices').action(doubts);
experiment('hard-data', 'the default model on awkward noise and scales').action(hardData);
experiment('held-out', 'the default model on held-out rows of your tables')
  .argument('<tables...>', 'CSV with the inputs, y and fold')
  .action(heldOut);
experiment('assemble-to-order', "the default model on hetGP's data")
  .argument('<folder>', 'with ato-train.csv and ato-test.csv')
  .action(assembleToOrder);
experiment('speed', 'against ml-matrix, OpenBLAS, scikit-learn and STK')
  .option('--sizes <counts>', 'numbers of distinct points', '100,500,1000,2000')
  .option('--only-default', 'the default model against scikit-learn, and nothing else')
  .action(speed);
experiment('large', 'the default model on up to 100,000 points').action(largeTables);
experiment('parallel', 'how well the runner uses its workers').action(parallelRuns);
experiment('busy', '32 slots on run times that vary').action(busySlots);
experiment('tables', 'time and memory of reading large tables').action(tableReading);

await program.parseAsync();
