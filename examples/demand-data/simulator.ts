interface Context {
  inputs: { demand: { sample(): number } };
}

const WEEKS = 500;

/** One run of an (s, S) inventory whose demand is known only from a few observations: the cost per week. */
export default function simulate({ s, S }: { s: number; S: number }, { inputs }: Context): { cost: number } {
  let level = S;
  let cost = 0;
  for (let week = 0; week < WEEKS; week++) {
    level -= inputs.demand.sample();
    cost += level > 0 ? level : -20 * level;
    if (level < s) {
      cost += 8000 + S - level;
      level = S;
    }
  }
  return { cost: cost / WEEKS };
}
