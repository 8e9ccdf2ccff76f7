// Random streams alone, which load far faster than the special functions.
export { createSampler, type Distribution } from './distribution.js';
export { createRandom, type Random, type RandomStreams } from './random.js';
