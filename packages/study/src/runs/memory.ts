import type * as z from 'zod/mini';

interface HasMemory {
  readonly memory: Record<string, unknown>;
}

/** One typed entry of a study's memory. */
export interface MemorySlot<Value> {
  /** Undefined if the entry is missing or has another shape, as one stored by another release may. */
  read(context: HasMemory): Value | undefined;
  write(context: HasMemory, value: Value | undefined): void;
}

/** Keys are stored in journals, so a key keeps its meaning for good. */
export function memorySlot<Value>(key: string, shape: z.ZodMiniType<Value>): MemorySlot<Value> {
  return {
    read: ({ memory }) => shape.safeParse(memory[key]).data,
    write({ memory }, value) {
      memory[key] = value;
    },
  };
}
