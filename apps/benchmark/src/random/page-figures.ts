// The figures that a page shows, held against the result and against each other.
import assert from 'node:assert/strict';
import type { Result } from '@simkrig/optimize';

const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/g;

interface Shown {
  readonly value: number;
  /** Half of its last digit. */
  readonly rounding: number;
}

const textOf = (markup: string): string =>
  markup
    .replace(/<[^>]*>/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)))
    .trim();

function numbersIn(text: string): Shown[] {
  return (text.match(NUMBER) ?? []).map((own) => {
    const [digits, exponent = '0'] = own.split('e');
    // Zeros at the end of a whole number may only hold a place.
    const decimals = digits.split('.')[1]?.length ?? -(/[1-9](0*)$/.exec(digits)?.[1].length ?? 0);
    return { value: Number(own), rounding: 0.5001 * 10 ** (Number(exponent) - decimals) };
  });
}

/** The cells of the first screen's table, by the name of each row without its remark. */
function rowsAtTop(page: string): Map<string, string[]> {
  const top = /<div class="comparison">.*?<\/table>/s.exec(page)?.[0] ?? '';
  const rows = [...top.matchAll(/<tr><th scope="row">(.*?)<\/th>(.*?)<\/tr>/gs)];
  return new Map(
    rows.map(([, name, cells]) => [textOf(name.split('<small')[0]), cells.split('</td>').map(textOf)]),
  );
}

function checkSame(shown: Shown, value: number, what: string, slack: number = 0): void {
  const reach = shown.rounding + slack + 1e-9 * Math.abs(value);
  assert.ok(
    Math.abs(shown.value - value) <= reach,
    `The page shows ${shown.value} for ${what}, which is ${value}`,
  );
}

export function checkPageAgrees(page: string, result: Result): void {
  const { objective, measure, improvement, constraints = {}, derived = {}, gap } = result;
  const header = textOf(page.slice(page.indexOf('<header>'), page.indexOf('</header>')));
  assert.doesNotMatch(
    header,
    /\b(posterior|binds|emulator)\b/i,
    'The first screen has a word for the analyst',
  );
  if (gap?.likely) {
    const [, likely, bound] =
      /probably about (\S+) better than this, and 90% likely to be within (\S+) of/.exec(header) ?? [];
    checkSame(numbersIn(likely)[0], gap.likely, 'the likely gap');
    checkSame(numbersIn(bound)[0], gap.bound, "the gap's bound");
    assert.ok(gap.gain <= gap.bound && gap.likely <= gap.bound, 'The gap is likely to be beyond its bound');
  }
  const rows = rowsAtTop(page);
  const [atStart, atBest] = (rows.get(measure ? `${measure} of ${objective}` : objective) ?? []).map(
    numbersIn,
  );
  if (atBest && improvement) {
    checkSame(atBest[0], result.mean, objective);
    const sign = (result.objectives?.[objective].goal ?? result.goal) === 'maximize' ? -1 : 1;
    const [, stated = '0'] = / is (\S+) (?:\([^)]*\) )?(?:lower|higher) than at the start/.exec(header) ?? [];
    const [size] = numbersIn(stated);
    checkSame(size, Math.abs(improvement.mean), 'the improvement');
    const difference = sign * Math.sign(improvement.mean) * size.value;
    checkSame(atStart[0], atBest[0].value + difference, `${objective} at the start`);
  }
  // Another method's figures are not those of the page's models, and the page says so.
  if (result.method !== 'auto') return;
  for (const [name, own] of Object.entries({ ...derived, ...constraints })) {
    const cell = 'probability' in own ? undefined : rows.get(name)?.[1];
    if (cell === undefined) continue;
    checkSame(numbersIn(cell)[0], own.mean, name);
    const [, percent] = /(\S+)% likely to be met/.exec(cell) ?? [];
    if (percent && 'chance' in own)
      checkSame(numbersIn(percent)[0], 100 * Math.min(0.999, own.chance ?? 0), `the chance of ${name}`);
  }
}
