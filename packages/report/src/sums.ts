// An array with a fixed sum is never run off it, so a plot or slider that moves one value moves the others too.
import type { Input, NumberInput, Settings } from '@simkrig/models';

/** The inputs that share a sum with this one, itself included. */
export function fellowsOf(input: Input, inputs: readonly Input[]): NumberInput[] {
  const array = 'min' in input ? input.partOf?.array : undefined;
  return inputs.filter(
    (other): other is NumberInput => array !== undefined && 'min' in other && other.partOf?.array === array,
  );
}

/** The other values of an array share what is left of its sum, in proportion to what they have above their least. */
export function moved(inputs: readonly Input[], from: Settings, changes: Settings): Settings {
  const settings = { ...from, ...changes };
  for (const input of inputs) {
    if (!Object.hasOwn(changes, input.name) || !('min' in input) || !input.partOf) continue;
    const { sum, least } = input.partOf;
    const fellows = fellowsOf(input, inputs);
    const others = fellows.filter(({ name }) => !Object.hasOwn(changes, name));
    const excessOf = (some: readonly Input[]): number =>
      some.reduce((total, { name }) => total + (settings[name] as number) - least, 0);
    const held = excessOf(others);
    const left = Math.max(0, sum - fellows.length * least - excessOf(fellows) + held);
    for (const other of others)
      settings[other.name] = least + left * (held > 0 ? excessOf([other]) / held : 1 / others.length);
  }
  return settings;
}

/** The most that two inputs can add up to. */
export function mostTogether(first: NumberInput, second: Input, inputs: readonly Input[]): number {
  const fellows = fellowsOf(first, inputs);
  const { partOf } = first;
  const isFellow = fellows.some(({ name }) => name === second.name);
  return partOf && isFellow ? partOf.sum - (fellows.length - 2) * partOf.least : Infinity;
}
