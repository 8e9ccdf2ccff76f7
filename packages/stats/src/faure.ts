function primeFrom(start: number): number {
  for (let divisor = 2; divisor * divisor <= start; divisor++) {
    if (start % divisor === 0) return primeFrom(start + 1);
  }
  return start;
}

/** Points 1 to `count` of the unscrambled Faure sequence, in the smallest prime base not under `dimension`. */
export function faure(count: number, dimension: number): number[][] {
  const base = primeFrom(Math.max(2, dimension));
  return Array.from({ length: count }, (_, index) => {
    const digits: number[] = [];
    for (let rest = index + 1; rest > 0; rest = Math.floor(rest / base)) digits.push(rest % base);
    return Array.from({ length: dimension }, () => {
      const coordinate = digits.reduceRight((sum, digit) => (sum + digit) / base, 0);
      // The next coordinate's digits are these times Pascal's matrix: the polynomial shifted by one.
      for (let from = 0; from < digits.length; from++) {
        for (let i = digits.length - 2; i >= from; i--) digits[i] = (digits[i] + digits[i + 1]) % base;
      }
      return coordinate;
    });
  });
}
