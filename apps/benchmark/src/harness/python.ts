/** Debian's packages install for this Python, which need not be the one on PATH. */
export const PYTHON: string = process.env.SIMKRIG_PYTHON ?? '/usr/bin/python3';
