// Outlives the process that started it, however that ends, and then ends the simulators that it left running.
// Each line of its input is a process that has started, or with a minus sign one that has ended.
import { createInterface } from 'node:readline';
import { killTree } from './process-tree.js';

const running = new Set<number>();
for await (const line of createInterface(process.stdin)) {
  const pid = Number(line);
  if (pid > 0) running.add(pid);
  else running.delete(-pid);
}
for (const pid of running) killTree(pid, true);
