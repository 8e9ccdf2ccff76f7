import { z } from 'zod';
import { simulator } from './simulator-schema.js';

const whole = z.number().int().min(1);
const level = z.union([z.string(), z.number(), z.boolean()]);
const point = z.record(z.string(), z.union([level, z.array(level)]));
const fraction = z.number().gt(0).lt(1);

const variable = z.strictObject({
  min: z.number().optional(),
  max: z.number().optional(),
  type: z.enum(['integer', 'continuous']).optional(),
  scale: z.enum(['log', 'linear']).optional(),
  step: z.number().positive().optional().describe('Only min, min + step, and so on are run.'),
  size: whole.optional().describe('A point holds an array of this many values.'),
  sum: z.number().optional().describe('With size: what the array adds up to.'),
  values: z.array(level).optional().describe('In place of min and max: a few values that have an order.'),
  levels: z
    .array(level)
    .optional()
    .describe('In place of min and max: the values of a qualitative variable.'),
});

const kindName = z.enum(['real', 'positive', 'count', 'share', 'flag']);
const kind = z.strictObject({
  name: kindName,
  min: z.number().optional(),
  max: z.number().optional(),
  step: z.number().positive().optional(),
});
const outputs = z.union([z.number(), z.record(z.string(), z.union([z.number(), z.array(z.number())]))]);

const methodName = z.enum([
  'auto',
  'mq',
  'sko',
  'ckg',
  'eqi',
  'tsso',
  'mtsso',
  'etsso',
  'ei',
  'aei',
  'nbro',
  'plugin',
  'imse',
]);

const method = z.strictObject({
  name: methodName,
  replications: whole.optional(),
  level: fraction.optional(),
  increment: whole.optional(),
  share: fraction.optional(),
  least: whole.optional(),
  searchRuns: whole.optional(),
  choice: z.enum(['sample', 'quantile']).optional(),
  horizon: z.number().int().min(0).optional(),
  averaging: z.boolean().optional(),
  noiseRegressor: z.boolean().optional(),
  knowledgeGradient: z.boolean().optional(),
});

const observations = z.strictObject({
  data: z.array(z.number()).optional(),
  file: z.string().optional().describe('A table, relative to the study file.'),
  column: z.string().optional().describe("Default: the input's name."),
  decimal: z.enum(['point', 'comma']).optional(),
  concentration: z.number().min(0).optional(),
  base: z.strictObject({ min: z.number(), max: z.number() }).optional(),
});

const earlierRun = z.strictObject({
  point,
  seed: z.number().optional(),
  value: outputs.optional(),
  outputs: outputs.optional().describe('The same as value.'),
  id: z.number().optional(),
  replication: z.number().optional(),
  draw: z
    .number()
    .int()
    .min(0)
    .optional()
    .describe('With inputData: the distributions that the run was given.'),
  error: z.string().optional().describe('In place of value: why the run failed.'),
});

const table = {
  file: z.string().describe('Relative to the study file.'),
  decimal: z.enum(['point', 'comma']).optional(),
  sheet: z.string().optional(),
  headerRow: whole.optional(),
  encoding: z.string().optional(),
};

const values = z.union([z.number(), z.array(z.number().nullable())]);
const moment = z.union([z.number(), z.string()]);
const observation = z.union([
  ...values.options,
  z.strictObject({
    value: values.optional(),
    ...table,
    file: table.file.optional(),
    column: z.string().optional().describe("Default: the observation's name."),
    rows: z
      .enum(['series', 'runs'])
      .optional()
      .describe('Whether the values are the steps of one run, the default, or are runs of their own.'),
    time: z
      .union([z.string(), z.literal(false)])
      .optional()
      .describe(
        "The table's column of dates or times, or false to take its rows as they stand. Default: it is found.",
      ),
    dates: z
      .enum(['day first', 'month first'])
      .optional()
      .describe('How the table writes a date such as 01/02/2026.'),
    times: z.array(moment).optional().describe('When each value was observed.'),
    from: moment
      .optional()
      .describe("The time of the simulator's first value. Its series may then go on past the observations."),
    step: z
      .union([z.number().positive(), z.literal('row')])
      .optional()
      .describe(
        "From one of the simulator's values to the next, in days for dates. With row, it gives one for each observed time.",
      ),
    sd: values.optional().describe('Of a further error of measurement.'),
    runs: whole.optional().describe('The value is the mean of so many runs.'),
  }),
]);

const meanAndSd = z.array(z.number()).length(2);
const prior = z.strictObject({
  normal: meanAndSd.optional(),
  lognormal: meanAndSd.optional().describe('The mean and the sd of the logarithm.'),
});

const namedPoints = z.union([
  z.string(),
  z.array(point),
  z.record(z.string(), point),
  z.strictObject({
    ...table,
    names: z
      .string()
      .optional()
      .describe('The column of names. Default: one that is called name, alternative, plan or the like.'),
  }),
]);

const precision = z.union([z.number().positive(), z.string()]);

export const studySchema: z.ZodType = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(1).optional().describe('The format of this file.'),
    simulator: simulator.optional(),
    space: z
      .record(z.string(), variable)
      .optional()
      .describe('The variables, by name. A comparison with alternatives needs none.'),
    budget: whole.optional().describe('Replications in all. With time, it may be left out.'),
    time: z
      .union([z.number().positive(), z.string()])
      .optional()
      .describe('Ends the study by the clock: seconds, or a text such as "8h".'),
    derived: z
      .record(z.string(), z.string())
      .optional()
      .describe('Formulas of the variables and of the expected outputs, such as "served / demand".'),
    objective: z.string().optional().describe('The output to optimise, if there are several.'),
    goal: z.enum(['minimize', 'maximize', 'predict', 'region', 'sensitivity']).optional(),
    threshold: fraction
      .optional()
      .describe(
        'With the goal sensitivity: the share of the variation from which an input matters. Default 0.01.',
      ),
    objectives: z
      .record(z.string(), z.enum(['minimize', 'maximize']))
      .optional()
      .describe('In place of objective and goal: two to four outputs to trade off.'),
    risk: z
      .strictObject({ quantile: fraction.optional(), cvar: fraction.optional() })
      .optional()
      .describe('The bad tail of single runs replaces the mean.'),
    constraints: z
      .record(
        z.string(),
        z.strictObject({
          min: z.number().optional(),
          max: z.number().optional(),
          probability: fraction.optional().describe('The limits are then on single runs.'),
          over: z
            .enum(['mean', 'worst'])
            .optional()
            .describe('With scenarios: mean if only their weighted mean must keep the limits.'),
        }),
      )
      .optional(),
    confidence: fraction
      .optional()
      .describe(
        'How likely the answer must be to meet all constraints. Default 0.9. For compare, that of its guarantee: default 0.95.',
      ),
    kinds: z
      .record(z.string(), z.union([kindName, kind]))
      .optional()
      .describe('What kind of value each output is. Default: found from the runs.'),
    where: z
      .union([z.string(), z.array(z.string())])
      .optional()
      .describe('Known constraints on the variables, such as "s < S".'),
    start: z
      .union([point, z.array(point)])
      .optional()
      .describe("Points to run first. The first is today's practice."),
    seed: z.number().optional(),
    seeds: z
      .enum(['shared', 'independent'])
      .optional()
      .describe('Shared seeds cancel much of the noise between points.'),
    method: z.union([methodName, method]).optional(),
    model: z
      .strictObject({
        kernel: z.enum(['gaussian', 'matern52', 'matern32', 'exponential']).optional(),
        nu: z.number().gt(1).optional(),
      })
      .optional(),
    initial: z.strictObject({ points: whole.optional(), replications: whole.optional() }).optional(),
    candidates: z
      .union([z.array(point), z.record(z.string(), point)])
      .optional()
      .describe('Search these points only. They may be given by name.'),
    inputData: z.record(z.string(), z.union([z.array(z.number()), observations])).optional(),
    guarantee: z.strictObject({ delta: z.number().positive(), confidence: fraction.optional() }).optional(),
    tolerance: z
      .number()
      .positive()
      .optional()
      .describe(
        "Ends the search once the answer is 90% likely to be this near to the best, in the objective's unit.",
      ),
    title: z.string().optional().describe('Of the report, and of what the command prints.'),
    labels: z
      .record(
        z.string(),
        z.union([
          z.string(),
          z.strictObject({
            label: z.string().optional(),
            unit: z.string().optional(),
            parts: z.array(z.string()).optional().describe("Of an array's values."),
          }),
        ]),
      )
      .optional()
      .describe('Your own words for variables and outputs, by their names.'),
    targetError: z.number().positive().optional(),
    batch: whole.optional().describe('Runs are planned ahead, to keep this many workers busy.'),
    runs: z
      .union([
        z.array(earlierRun),
        z.string(),
        z.strictObject({ ...table, steps: z.enum(['last', 'mean']).optional() }),
      ])
      .optional()
      .describe("Earlier runs: a list, a table, or another study's folder."),
    earlierValues: point.optional().describe('For each variable that is new, its value in the earlier runs.'),
    draws: z
      .union([z.array(point), z.string(), z.strictObject(table)])
      .optional()
      .describe("Joint draws of uncertain parameters: a list, a table, or a calibration's folder."),
    scenarios: namedPoints
      .optional()
      .describe('Situations that the answer must serve: the values of each by its name, or a table of them.'),
    weights: z
      .record(z.string(), z.number().min(0))
      .optional()
      .describe('How much each scenario counts in a mean. Default: the same.'),
    over: z
      .enum(['mean', 'worst', 'regret'])
      .optional()
      .describe('How the objective is taken over the scenarios. Default: mean.'),
    conditions: z
      .record(z.string(), variable)
      .optional()
      .describe('What is known before the settings are chosen. The answer is then a plan.'),
    fidelity: z
      .record(
        z.string(),
        z.strictObject({
          values: z.array(level).optional().describe('The models that the simulator can run.'),
          costs: z.array(z.number()).optional().describe('Of a run of each. The dearest is the true one.'),
          min: z
            .number()
            .optional()
            .describe('In place of values: a number, such as a length, that is its own cost.'),
          max: z.number().optional(),
          type: z.enum(['integer', 'continuous']).optional(),
          step: z.number().positive().optional(),
        }),
      )
      .optional()
      .describe('Cheaper ways to run the simulator. The budget is then in runs of the dearest.'),
    steady: z
      .array(z.string())
      .optional()
      .describe('Outputs that are series over time. The warm-up is cut, and the long-run mean counts.'),
    observed: z
      .union([z.record(z.string(), observation), z.string()])
      .optional()
      .describe('For calibrate: what the real system did, by the names of the outputs, or a table of that.'),
    priors: z
      .record(z.string(), prior)
      .optional()
      .describe("For calibrate. Default: uniform on each variable's scale."),
    samples: whole
      .optional()
      .describe('For calibrate: how many draws from the posterior to give. Default 2000.'),
    alternatives: namedPoints
      .optional()
      .describe(
        'For compare: the settings of each by its name, or a table of them. Default: every point of the space.',
      ),
    baseline: z
      .union([z.string(), z.number(), point])
      .optional()
      .describe('For compare: what differences are measured from. Default: the first alternative.'),
    replications: z
      .number()
      .int()
      .min(2)
      .optional()
      .describe('For compare: the runs of each alternative. Default 30.'),
    precision: z
      .union([...precision.options, z.record(z.string(), precision)])
      .optional()
      .describe('For compare: how far an interval may reach from its mean, such as 0.5 or "2%".'),
    delta: z
      .number()
      .positive()
      .optional()
      .describe('For compare: the smallest difference in the objective that matters.'),
  })
  .meta({ title: 'simkrig study' });

export interface JsonSchema {
  readonly properties?: Record<string, JsonSchema>;
  readonly additionalProperties?: JsonSchema | false;
  readonly items?: JsonSchema;
  readonly anyOf?: JsonSchema[];
}

/** What study.schema.json holds. */
export function jsonSchema(): JsonSchema {
  return z.toJSONSchema(studySchema) as JsonSchema;
}
