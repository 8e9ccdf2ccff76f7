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
  'scouting beyond a plateau': inOptimize('search/scouting', 'scoutBeyondPlateau', NONE),
  'scouting through noise': inOptimize('search/scouting', 'scoutThroughNoise', NONE),
  'a box below a plateau': inOptimize('search/plateau', 'belowPlateau', '() => undefined'),
  'flatness less the seeds': inOptimize('search/plateau', 'withoutSeedEffects', AS_GIVEN),
  'a first box': inOptimize('search/focus', 'firstBox', '({ space }) => wholeBox(space)'),
  'sides that snap to bounds': inOptimize(
    'search/enclose',
    'snapToBounds',
    '(low, high) => [Math.max(0, low), Math.min(1, high)]',
  ),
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
  'smaller batches': inOptimize('search/round', 'enoughRuns', '() => Infinity'),
  'further seeds for the leader': inOptimize('search/round', 'seedsLacking', '() => 0'),
  'slopes along axes': inOptimize('aims/best-point', 'curvatureAlong', '() => Infinity'),
  corners: inOptimize('search/axes', 'corners', NONE),
  'a penalty for ignorance': inOptimize('aims/best-point', 'withPenaltyForIgnorance', AS_GIVEN),
  'noise on a plateau': inModels('noise/quiet-sites', 'withNoiseOnPlateau', AS_GIVEN),
  'noise for an unseen tail': inModels('noise/quiet-sites', 'withNoiseForUnseenTail', AS_GIVEN),
  'a kernel for exploding noise': inModels('fit/fit-sites', 'noiseExplodes', '() => false'),
  'noisy walls': inModels('transform/choose-link', 'noisyWallHeight', '() => 0'),
  'own runs that overrule': inModels('posterior/fit-layer', 'contradictedSites', NONE),
  'rare losses': inModels('noise/losses/relevant', 'findLosses', '() => undefined'),
  'losses at one gap': inModels('noise/losses/split', 'splitAtGap', '() => undefined'),
  'losses site by site': inModels('noise/losses/split', 'splitBySite', '() => undefined'),
  'one noisy site': inModels('noise/losses/split', 'isOneNoisySite', '() => false'),
  'losses around the box': inModels(
    'noise/losses/relevant',
    'findLosses',
    '(own, _, bad) => kept(own, [], bad)',
  ),
  'the gain from the regressor': inModels('averaging/noise-regressor', 'gainFromRegressor', '() => 1'),
};
