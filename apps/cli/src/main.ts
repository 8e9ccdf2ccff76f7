import { run } from './run.js';
import { note } from './terminal.js';

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') note(`Error: cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

// Progress that cannot be shown, as on a terminal that has closed, must not end a study.
process.stderr.on('error', () => {});

await run(process.argv.slice(2));

// A connection that is still trying to reach a lost server must not keep a finished command alive.
setTimeout(() => process.stdout.write('', () => process.exit()), 1000).unref();
