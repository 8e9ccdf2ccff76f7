import { expect, test } from 'vitest';
import { Words } from '../dist/labels.js';

test.each([
  ['cost', 'load'],
  ['load', 'cost'],
])('names that share a label are told apart, when %s comes before %s', (...names) => {
  const { of } = new Words({ cost: 'Money', load: 'Money', wait: { label: 'Money', unit: 'days' } });
  expect([...names, 'wait'].map(of)).toEqual([...names.map((name) => `Money [${name}]`), 'Money (days)']);
});
