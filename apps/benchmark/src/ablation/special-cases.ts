// Each special case of the default is one function. The packages have no switch for it: it is swapped as they load.

export interface SpecialCase {
  /** The built file, under `packages`, and the function in it. */
  readonly file: string;
  readonly name: string;
  /** The source of a function that does nothing in its place. `kept` is the real one. */
  readonly without: string;
  /** Whether the stand-in draws random numbers, and so must not be called beside the real one. */
  readonly isRandom?: boolean;
}

const inOptimize = (file: string, name: string, without: string, isRandom?: boolean): SpecialCase => ({
  file: `optimize/dist/${file}.js`,
  name,
  without,
  isRandom,
});
const inModels = (file: string, name: string, without: string): SpecialCase => ({
  file: `models/dist/${file}.js`,
  name,
  without,
});
const [NONE, AS_GIVEN] = ['() => []', '(given) => given'];

export const SPECIAL_CASES: Record<string, SpecialCase> = {
  'smaller scales': inOptimize('search/scales', 'scoutScales', NONE),
  'scouting through noise': inOptimize('aims/best-point/aim', 'scoutThroughNoise', NONE),
  'a box below a plateau': inOptimize('search/plateau', 'belowPlateau', '() => undefined'),
  'flatness less the seeds': inOptimize('search/plateau', 'withoutSeedEffects', AS_GIVEN),
  'a first box': inOptimize('aims/best-point/aim', 'firstBox', '({ space }) => wholeBox(space)'),
  'sides that snap to bounds': inOptimize(
    'search/enclose',
    'snapToBounds',
    '(low, high) => [Math.max(0, low), Math.min(1, high)]',
  ),
  'worse sites in the box': inOptimize('search/contenders', 'clearlyWorse', NONE),
  'no nugget without repeats': inOptimize('posteriors/kernel', 'withoutNugget', AS_GIVEN),
  'the centre of a floor': inOptimize('aims/best-point/centre', 'hasCentre', '() => false'),
  'a tilted box': inOptimize('aims/best-point/valley', 'findValley', '() => undefined'),
  "the start's scale": inOptimize('search/start-scale', 'onStartScale', AS_GIVEN),
  cliffs: inOptimize('posteriors/cliffs', 'sitesOnCliffs', NONE),
  'walls in the box': inOptimize(
    'posteriors/cliffs',
    'sitesOnCliffs',
    '(context, output) => kept(context, output, false)',
  ),
  'looking afar': inOptimize('search/afar', 'pickAfar', NONE),
  'repeats of jumps': inOptimize('search/jumps', 'repeatJumps', NONE),
  'repeats of lone losses': inOptimize('search/jumps', 'repeatLoneLosses', NONE),
  'checks of the leader': inOptimize('search/round', 'checksLeader', '({ rng }) => rng.uniform() < 0', true),
  'smaller batches': inOptimize('aims/best-point/aim', 'enoughRuns', '() => Infinity'),
  'further seeds for the leader': inOptimize('search/round', 'seedsLacking', '() => 0'),
  'slopes along axes': inOptimize('aims/one-objective', 'curvatureAlong', '() => Infinity'),
  corners: inOptimize('aims/best-point/axes', 'corners', NONE),
  'noise on a plateau': inModels('noise/plateau', 'withNoiseOnPlateau', AS_GIVEN),
  'noisy walls': inModels('transform/choose-link', 'noisyWallHeight', '() => 0'),
  'own runs that overrule': inModels('posterior/fit-layer', 'contradictedSites', NONE),
  'rare losses': inModels('noise/losses/relevant', 'findLosses', '() => undefined'),
  'one noisy site': inModels('noise/losses/split', 'isOneNoisySite', '() => false'),
  'losses around the box': inModels(
    'noise/losses/relevant',
    'findLosses',
    '(own, _, bad) => kept(own, [], bad)',
  ),
};
