const CELLS = { coarse: 6, fine: 150 };

/** The heat that a tapered fin gives off, for a fixed amount of metal, by finite differences along its length. */
export default function fin({
  length,
  taper,
  mesh,
}: {
  length: number;
  taper: number;
  mesh: keyof typeof CELLS;
}): { heat: number } {
  const step = length / CELLS[mesh];
  const thicknessAt = (share: number): number => (1 - taper * share) / (length * (1 - taper / 2));
  // From the tip to the base: the heat that flows on, for each degree at that place.
  let conductance = 0;
  for (let cell = CELLS[mesh]; cell > 0; cell--)
    conductance = 1 / (1 / (conductance + step) + step / thicknessAt((cell - 0.5) / CELLS[mesh]));
  return { heat: conductance };
}
