export const T = (name: string, usual: number): number =>
  (globalThis as unknown as { TUNE?: Record<string, number> }).TUNE?.[name] ?? usual;
