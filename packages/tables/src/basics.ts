// What the command needs before it has chosen what to do. It loads no reader, and may change in any release.
export { fileError, InputError, nearest } from './errors.js';
export { count, LIMITS } from './limits.js';
