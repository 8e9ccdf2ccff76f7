export function checkCount(value: number | undefined, name: string, least: number = 1): void {
  if (value !== undefined && !(Number.isSafeInteger(value) && value >= least)) {
    throw new RangeError(`${name} is ${value}. Use a whole number, at least ${least}.`);
  }
}
