/** Names a random stream: any mix of numbers and text. */
export type Key = number | string;

const number = new DataView(new ArrayBuffer(8));

/** A bijection on 32-bit words in which every input bit moves every output bit. */
function avalanche(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

function absorb(state: number[], word: number): void {
  state[0] = avalanche((state[0] ^ word) + state[3]);
  state[1] = avalanche(state[1] + state[0]);
  state[2] = avalanche(state[2] + state[1]);
  state[3] = avalanche(state[3] + state[2]);
}

/** Four 32-bit words. Stored studies depend on these exact values: they must never change. */
export function hashKeys(keys: readonly Key[]): number[] {
  const state = [0x243f6a88, 0x13198a2e, 0x03707344, 0x299f31d0];
  for (const key of keys) {
    if (typeof key === 'number') {
      // Adding 0 turns -0 into 0.
      number.setFloat64(0, key + 0);
      absorb(state, number.getInt32(0));
      absorb(state, number.getInt32(4));
    } else {
      absorb(state, ~key.length);
      for (let i = 0; i < key.length; i++) absorb(state, key.charCodeAt(i));
    }
  }
  absorb(state, keys.length);
  return state;
}

/** A seed for the given keys, from 0 to 2³¹ - 1. */
export function deriveSeed(...keys: Key[]): number {
  return hashKeys(keys)[3] >>> 1;
}
