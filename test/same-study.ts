/** A study whose runs are the same to the last bit in JavaScript, Python and R. */
export const SAME_STUDY = {
  'run.mjs':
    "export default ({ x, kind }, { seed }) => (x - 2) * (x - 2) + (kind === 'b') + (seed % 100) / 128;",
  'study.json': {
    space: { x: { min: 0, max: 5 }, kind: { levels: ['a', 'b'] } },
    simulator: { module: 'run.mjs' },
    budget: 25,
    seed: 3,
  },
};
