// A client's options are a study file's, but a rule or a formula may be a function of its own.
import { InputError } from '../errors.js';
import { readTablesOf, type Written } from '../study-file/load.js';
import type { StudyFile } from '../study-file/study-file.js';
import type { Connection } from './connection.js';

type Reference = { readonly function: string };
type Call = (...parameters: unknown[]) => unknown;

const isFunction = (given: unknown): given is Reference =>
  typeof given === 'object' && given !== null && 'function' in given;

/** The study learns which outputs a formula uses from those that it reads, so the client has to ask for each. */
function remoteFormula(call: Call): (means: Record<string, number>, point: unknown) => unknown {
  const used = new Set<string>();
  return (means, point) => {
    for (;;) {
      const answer = call(Object.fromEntries([...used].map((name) => [name, means[name]])), point);
      const needs = (answer as { needs?: string } | null)?.needs;
      if (needs === undefined || used.has(needs)) return answer;
      used.add(needs);
    }
  };
}

function callOf({ function: name }: Reference, connection: Connection): Call {
  return (...parameters) => connection.requestNow('call', { function: name, arguments: parameters });
}

export function rulesFrom(where: Written['where'], connection: Connection): Written['where'] {
  const rule = (own: unknown): unknown => (isFunction(own) ? callOf(own, connection) : own);
  return (Array.isArray(where) ? where.map(rule) : rule(where)) as Written['where'];
}

export function optionsFrom(
  given: Written | undefined,
  connection: Connection,
  isComparison?: boolean,
): Promise<StudyFile> {
  if (typeof given !== 'object' || given === null)
    throw new InputError('"options" is missing. Give those of a study file.');
  const formula = (own: unknown): unknown => (isFunction(own) ? remoteFormula(callOf(own, connection)) : own);
  const { where, derived } = given;
  const written = {
    ...given,
    ...(where !== undefined && { where: rulesFrom(where, connection) }),
    ...(derived && {
      derived: Object.fromEntries(Object.entries(derived).map(([name, own]) => [name, formula(own)])),
    }),
  };
  return readTablesOf(written as Written, 'The study', process.cwd(), isComparison);
}
