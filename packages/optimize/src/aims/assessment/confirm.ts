/** The advice of a warning that more runs at the answer would settle. */
export const CONFIRM = 'Confirm the answer on fresh runs with "simkrig compare DIR"';
