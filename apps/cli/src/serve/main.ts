// The clients in Python and R start this, which loads nothing of the other commands.
import { serveUntilClosed } from './serve.js';

await serveUntilClosed();
