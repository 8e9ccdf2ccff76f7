import { type ParseError, parse, printParseErrorCode, visit } from 'jsonc-parser';
import type { z } from 'zod';
import { InputError, nearest } from '../errors.js';
import { type JsonSchema, jsonSchema, studySchema } from './schema.js';

type Path = readonly PropertyKey[];

function keysAt(path: Path): string[] {
  const alternatives = (schema: JsonSchema): JsonSchema[] => schema.anyOf ?? [schema];
  const inside = (schemas: JsonSchema[], key: PropertyKey): JsonSchema[] =>
    schemas.flatMap((schema) =>
      alternatives(schema.properties?.[String(key)] ?? (schema.additionalProperties || schema.items) ?? {}),
    );
  return path.reduce(inside, [jsonSchema()]).flatMap((schema) => Object.keys(schema.properties ?? {}));
}

function explain(issue: z.core.$ZodIssue, outer: Path, document: unknown): string[] {
  const path = [...outer, ...issue.path];
  if (issue.code === 'invalid_union' && issue.errors.length > 0) {
    // The alternative that was meant is the one of the right type.
    const isWrongType = (each: z.core.$ZodIssue): boolean =>
      each.path.length === 0 && (each.code === 'invalid_type' || each.code === 'invalid_value');
    const meant = issue.errors.find((issues) => !issues.some(isWrongType)) ?? issue.errors[0];
    return meant.flatMap((each) => explain(each, path, document));
  }
  const place = path.join('.');
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map(
      (key) =>
        `"${key}"${place && ` in ${place}`} is not a known key. Did you mean "${key === 'simulate' ? 'simulator' : nearest(key, keysAt(path))}"?`,
    );
  }
  const value = path.reduce(
    (part, key) => (part as Record<PropertyKey, unknown> | undefined)?.[key],
    document,
  );
  if (value === undefined) return [`"${place}" is missing.`];
  return [
    `${place || 'The study'} is ${JSON.stringify(value).slice(0, 80)}: ${issue.message.replace(/^Invalid \w+: /, '')}.`,
  ];
}

const MOST_DEPTH = 50;

/** A parser keeps only the last of a repeated key, and runs out of stack on deep nesting. */
function checkStructure(text: string, path: string): void {
  const open: Map<string, number>[] = [];
  const enter = (_offset: number, _length: number, line: number): void => {
    if (open.push(new Map()) > MOST_DEPTH)
      throw new InputError(
        `${path}, line ${line + 1} is nested more than ${MOST_DEPTH} deep, which is the limit. Look for brackets too many.`,
      );
  };
  const leave = (): void => void open.pop();
  function onObjectProperty(key: string, _offset: number, _length: number, line: number): void {
    const earlier = open.at(-1)?.get(key);
    open.at(-1)?.set(key, line + 1);
    if (earlier === undefined) return;
    const cure = key === 'where' ? 'Give the rules as one list.' : 'Keep one.';
    throw new InputError(
      `${path}, line ${line + 1} repeats the key "${key.slice(0, 80)}" of line ${earlier}. ${cure}`,
    );
  }
  visit(text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty,
  });
}

/** JSON with comments and trailing commas, checked against the schema. */
export function parseStudy(text: string, path: string): unknown {
  checkStructure(text, path);
  const errors: ParseError[] = [];
  const document: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) {
    const lines = text.slice(0, errors[0].offset).split('\n');
    const problem = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw new InputError(
      `${path}, line ${lines.length}, column ${(lines.at(-1) as string).length + 1} is not valid JSON: ${problem}.`,
    );
  }
  const version = (document as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1)
    throw new InputError(
      `${path} has format version ${version}, and this simkrig reads version 1. Use a newer simkrig.`,
    );
  const checked = studySchema.safeParse(document);
  if (checked.success) return checked.data;
  const problems = checked.error.issues.flatMap((issue) => explain(issue, [], document));
  throw new InputError(`${path}: ${problems.slice(0, 8).join('\n  ')}`);
}
