import type { Method } from '../method.js';
import { auto } from './auto/auto.js';
import { ckg } from './ckg.js';
import { aei, ei } from './ei.js';
import { eqi } from './eqi.js';
import { autoFront } from './front/front.js';
import { imse } from './imse.js';
import { mq } from './mq.js';
import { nbro, plugin } from './nbro.js';
import { sko } from './sko.js';
import { etsso, mtsso, tsso } from './tsso.js';

export type MethodName =
  | 'auto'
  | 'mq'
  | 'sko'
  | 'ckg'
  | 'eqi'
  | 'tsso'
  | 'mtsso'
  | 'etsso'
  | 'ei'
  | 'aei'
  | 'nbro'
  | 'plugin'
  | 'imse';

/** A name, a name with that method's options, or a method of your own. */
export type MethodChoice =
  MethodName | { readonly name: MethodName; readonly [option: string]: unknown } | Method;

const METHODS: Record<MethodName, (options: object) => Method> = {
  auto,
  mq,
  sko,
  ckg,
  eqi,
  tsso,
  mtsso,
  etsso,
  ei,
  aei,
  nbro,
  plugin,
  imse,
};

interface Task {
  readonly method?: MethodChoice;
  readonly goal?: string;
  readonly targetError?: number;
  readonly objectives?: unknown;
  readonly risk?: unknown;
}

export function chooseMethod({ method = 'auto', goal, targetError, objectives, risk }: Task): Method {
  const isOwn = typeof method === 'object' && typeof method?.plan === 'function';
  if (isOwn && !objectives) return method as Method;
  const { name, ...options } = (
    typeof method === 'object' && method !== null ? method : { name: method }
  ) as { name: MethodName };
  // A tail's estimate and its sd come from the same runs, so the one must not be regressed on the other.
  const suited = risk ? { noiseRegressor: false, ...options } : options;
  if (objectives && name === 'auto' && !isOwn) return autoFront(suited);
  if (objectives) throw new RangeError(`The method "${name}" takes one objective. Leave method out.`);
  if (!Object.hasOwn(METHODS, name))
    throw new RangeError(`method is "${name}". Use one of: ${Object.keys(METHODS).join(', ')}.`);
  if (goal !== 'predict') return METHODS[name](suited);
  if (name !== 'auto' && name !== 'imse')
    throw new RangeError(`The method "${name}" seeks an optimum, and goal is "predict". Leave method out.`);
  return imse({ ...options, targetError });
}
