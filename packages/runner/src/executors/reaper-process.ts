// Outlives the process that started it, however that ends, and then ends the simulators that it left running.
// Each line of its input is the mark of a process about to start, its number, or with a minus sign one that has ended.
import { createInterface } from 'node:readline';
import { killTree, processesWith } from './process-tree.js';

const running = new Set<number>();
let starting: string | undefined;
for await (const line of createInterface(process.stdin)) {
  const pid = Number(line);
  starting = Number.isNaN(pid) ? line : undefined;
  if (pid > 0) running.add(pid);
  else running.delete(-pid);
}
for (const pid of [...running, ...(starting ? processesWith(starting) : [])]) killTree(pid, true);
