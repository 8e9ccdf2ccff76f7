/** Throws unless all are there. */
export function numbers(values: ArrayLike<number>, length: number = values.length): Float64Array {
  if (values.length !== length || !Array.prototype.every.call(values, Number.isFinite))
    throw new RangeError('a number is missing');
  return Float64Array.from(values);
}

/** Larger slices would overflow the stack as arguments. */
const SLICE_BYTES = 8192;

/** Base64 of little-endian doubles, which is exact and half as long as their digits. */
export function packNumbers(values: Float64Array): string {
  const bytes = new Uint8Array(8 * values.length);
  const view = new DataView(bytes.buffer);
  for (let i = 0; i < values.length; i++) view.setFloat64(8 * i, values[i], true);
  const slices: string[] = [];
  for (let at = 0; at < bytes.length; at += SLICE_BYTES)
    slices.push(String.fromCharCode(...bytes.subarray(at, at + SLICE_BYTES)));
  return btoa(slices.join(''));
}

export function unpackNumbers(text: string, length: number): Float64Array {
  const characters = atob(text);
  const view = new DataView(new ArrayBuffer(characters.length));
  for (let at = 0; at < characters.length; at++) view.setUint8(at, characters.charCodeAt(at));
  const values = new Float64Array(characters.length >> 3).map((_, i) => view.getFloat64(8 * i, true));
  return numbers(values, length);
}
