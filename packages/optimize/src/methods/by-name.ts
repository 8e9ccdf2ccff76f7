import type { Method } from '../method.js';
import { auto } from './auto.js';
import { imse } from './imse.js';
import { nbro, plugin } from './nbro.js';
import { aei, ckg, ei, eqi, etsso, mq, mtsso, sko, tsso } from './published.js';
import { screening } from './screening.js';

type PublishedName = 'mq' | 'sko' | 'ckg' | 'eqi' | 'tsso' | 'mtsso' | 'etsso' | 'ei' | 'aei';
export type MethodName = 'auto' | PublishedName | 'nbro' | 'plugin' | 'imse';

/** A name, a name with that method's options, or a method of your own. */
export type MethodChoice =
  MethodName | { readonly name: MethodName; readonly [option: string]: unknown } | Method;

const PUBLISHED = { mq, sko, ckg, eqi, tsso, mtsso, etsso, ei, aei };
const METHODS: Record<MethodName, (options: object) => Method> = { auto, ...PUBLISHED, nbro, plugin, imse };

interface Task {
  readonly method?: MethodChoice;
  readonly goal?: string;
  readonly targetError?: number;
  readonly objectives?: unknown;
}

export function chooseMethod({ method = 'auto', goal, targetError, objectives }: Task): Method {
  const isOwn = typeof method === 'object' && typeof method?.plan === 'function';
  if (isOwn && (!objectives || (method as Method).handles?.outputs)) return method as Method;
  const { name, ...options } = (
    typeof method === 'object' && method !== null ? method : { name: method }
  ) as { name: MethodName };
  if (objectives && (isOwn || name !== 'auto'))
    throw new RangeError(`The method "${name}" takes one objective. Leave method out.`);
  if (!Object.hasOwn(METHODS, name))
    throw new RangeError(`method is "${name}". Use one of: ${Object.keys(METHODS).join(', ')}.`);
  if (goal === 'sensitivity' && name === 'auto') return screening();
  if (goal === 'sensitivity')
    throw new RangeError(
      `The method "${name}" seeks an optimum, and goal is "sensitivity". Leave method out.`,
    );
  if (goal !== 'predict') return METHODS[name](options);
  if (name !== 'auto' && name !== 'imse')
    throw new RangeError(`The method "${name}" seeks an optimum, and goal is "predict". Leave method out.`);
  return imse({ ...options, targetError });
}
