export { InputError } from './errors.js';
export { type ReadOptions, type Runs, readRuns } from './read-runs.js';
