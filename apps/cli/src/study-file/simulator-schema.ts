import { z } from 'zod';

export const simulator: z.ZodType = z.strictObject({
  python: z.string().optional().describe('FILE:FUNCTION, which is called with the point and the seed.'),
  r: z.string().optional().describe('FILE:FUNCTION, which is called with the point and the seed.'),
  interpreter: z
    .union([z.string(), z.array(z.string()).min(1)])
    .optional()
    .describe('With python or r: the program that runs it. Default python3, or Rscript.'),
  module: z
    .string()
    .optional()
    .describe('A TypeScript or JavaScript file whose default export makes one run.'),
  command: z
    .array(z.string())
    .min(1)
    .optional()
    .describe('A program and its arguments, run without a shell.'),
  persistent: z.boolean().optional().describe('The command stays alive and speaks JSON lines.'),
  scratch: z.boolean().optional().describe('Each run of the command gets a folder of its own.'),
  templates: z
    .record(z.string(), z.string())
    .optional()
    .describe("For each file to write into a run's folder, its template."),
  files: z
    .array(z.string())
    .optional()
    .describe("Other files and folders of the simulator. They are copied into a run's folder."),
  result: z
    .strictObject({
      file: z
        .string()
        .optional()
        .describe("The file in the run's folder that has the result. Default: stdout."),
      pattern: z
        .union([z.string(), z.record(z.string(), z.string())])
        .optional()
        .describe('A regular expression with the number in brackets, or one for each output.'),
    })
    .optional(),
  version: z.string().optional().describe("Is compared in place of the simulator's files."),
  recheck: z
    .number()
    .int()
    .min(0)
    .optional()
    .describe(
      'How many earlier runs are repeated on resuming. 0 turns that off. Default 4, or fewer if runs are slow.',
    ),
  patience: z.number().min(0).optional().describe('Seconds to wait for a simulator that is down.'),
  timeout: z.number().positive().optional().describe('Seconds after which a run counts as failed.'),
  startup: z
    .number()
    .min(0)
    .optional()
    .describe("Seconds added to the timeout of a persistent command's first run."),
  retries: z.number().int().min(0).optional().describe('How often a failed run is tried again. Default 1.'),
});
