// The user's own words for a study. They change no run and no figure.
import { closest } from 'fastest-levenshtein';

/** What to call a variable or an output. `parts` are the names of an array's values, in order. */
export type Label =
  string | { readonly label?: string; readonly unit?: string; readonly parts?: readonly string[] };

export interface Wording {
  /** Of the report, and of what the command prints. */
  readonly title?: string;
  /** By the name of a variable, of an array's value such as `shift[0]`, or of an output or a formula. */
  readonly labels?: Readonly<Record<string, Label>>;
}

const LONGEST = 200;
const isText = (given: unknown): boolean =>
  typeof given === 'string' && given.trim() !== '' && given.length <= LONGEST;
const isRecord = (given: unknown): given is object =>
  typeof given === 'object' && given !== null && !Array.isArray(given);

function isLabel(given: unknown): boolean {
  if (!isRecord(given)) return isText(given);
  return Object.entries(given).every(([key, own]) =>
    key === 'parts'
      ? Array.isArray(own) && own.every(isText)
      : ['label', 'unit'].includes(key) && isText(own),
  );
}

export function checkWording({ title, labels = {} }: Wording): void {
  const shown = (given: unknown): string => String(JSON.stringify(given)).slice(0, 80);
  if (title !== undefined && !isText(title))
    throw new RangeError(`title is ${shown(title)}. Give a text of up to ${LONGEST} letters.`);
  const [name, stray] = isRecord(labels)
    ? (Object.entries(labels).find(([, own]) => !isLabel(own)) ?? [])
    : ['', labels];
  if (name !== undefined)
    throw new RangeError(
      `labels${name && '.'}${name} is ${shown(stray)}. For each name give a text of up to ${LONGEST} letters, or such as { label: "Time on hold", unit: "seconds" }.`,
    );
}

/** As a result has them. */
export function wordingOf({ title, labels }: Wording): Wording {
  return { ...(title !== undefined && { title }), ...(labels && { labels }) };
}

/** Only the runs show which outputs there are, so a label for none is found late. */
export function strayLabels(
  { labels = {}, derived = {} }: Wording & { readonly derived?: object },
  runs: Iterable<{ readonly point: object; readonly outputs?: object }>,
): string[] {
  if (Object.keys(labels).length === 0) return [];
  const run = [...runs].findLast(({ outputs }) => outputs);
  if (!run) return [];
  const arrayOf = (name: string): string => name.replace(/\[\d+\]$/, '');
  const known = Object.keys({ ...run.point, ...run.outputs, ...derived }).map(arrayOf);
  return Object.keys(labels)
    .filter((name) => !known.includes(arrayOf(name)))
    .map(
      (name) =>
        `labels has "${name}", which is no variable and no output. Did you mean "${closest(name, known)}"?`,
    );
}
