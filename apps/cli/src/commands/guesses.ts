import { type Metamodel, type NestedSettings, type Unsupported, unsupportedBy } from '@simkrig/models';

const MOST_ROWS = 8;

function sentenceOf({ reason, inputs, level }: Unsupported, count: number): string {
  const points = count === 1 ? '1 point lies' : `${count} points lie`;
  const names = inputs.map((name) => `"${name}"`).join(' and ');
  if (reason === 'outside')
    return `${points} well outside the range that the model was fitted on, where it is a guess.`;
  const where =
    reason === 'level'
      ? `where the level "${level}" of ${names} has too few runs`
      : `far from every run, at values of ${names} that were never run together`;
  return `${points} ${where}. The model is a guess there, and its sd may be far too small. Make runs there.`;
}

/** Gathers the points at which a model is a guess, for a warning on each reason that names their rows. */
export class Guesses {
  readonly #reasonAt: ReturnType<typeof unsupportedBy>;
  readonly #found = new Map<string, { why: Unsupported; count: number; rows: number[] }>();

  constructor(model: Metamodel) {
    this.#reasonAt = unsupportedBy(model);
  }

  add(point: NestedSettings, row: number): void {
    const why = this.#reasonAt(point);
    if (!why) return;
    const key = why.reason === 'outside' ? '' : JSON.stringify(why);
    const own = this.#found.get(key) ?? { why, count: 0, rows: [] };
    if (own.count++ < MOST_ROWS) own.rows.push(row);
    this.#found.set(key, own);
  }

  get warnings(): string[] {
    return [...this.#found.values()].map(({ why, count, rows }) => {
      const more = count > rows.length ? ` and ${count - rows.length} more` : '';
      return `${sentenceOf(why, count)} ${count === 1 ? 'It is row' : 'They are rows'} ${rows.join(', ')}${more}.`;
    });
  }
}
