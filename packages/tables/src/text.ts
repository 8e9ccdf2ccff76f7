// Turns bytes into text for the runner. It loads no reader, and may change in any release.
export { decodeAs, openEditable, unicodeFormOf } from './source/charset.js';
