/**
 * Mean GAP and its standard error over 20 or 30 macro-replications of the same protocol, by DiceOptim 2.1.2 (told the
 * noise), hetGP 1.1.9 and Optuna 3.1.0. Optuna searches the continuous domain. These figures are copied from reference
 * runs that were made outside this repository, and no command here repeats them.
 */
export const PEER_GAPS: Record<string, Record<string, [number, number]>> = {
  'branin-heavy-best-high': {
    'DiceOptim AEI': [0.4338, 0.1069],
    'DiceOptim AKG': [0.3645, 0.08265],
    'Optuna TPE': [0.9438, 0.1871],
    'hetGP EI': [0.2012, 0.0294],
  },
  'branin-heavy-best-low': {
    'DiceOptim AEI': [0.5474, 0.09044],
    'DiceOptim AKG': [0.5155, 0.09397],
    'Optuna TPE': [0.762, 0.1552],
    'hetGP EI': [0.2608, 0.04702],
  },
  'branin-heavy-worst-high': { 'Optuna TPE': [0.3825, 0.08014] },
  'branin-heavy-worst-low': {
    'DiceOptim AEI': [0.5345, 0.09759],
    'DiceOptim AKG': [0.553, 0.08226],
    'Optuna TPE': [0.3436, 0.07144],
    'hetGP EI': [0.5451, 0.13],
  },
  'branin-light-best-high': { 'Optuna TPE': [0.05234, 0.008559] },
  'branin-light-best-low': {
    'DiceOptim AEI': [0.02512, 0.004643],
    'DiceOptim AKG': [0.04546, 0.008242],
    'Optuna TPE': [0.06657, 0.01339],
    'hetGP EI': [0.03113, 0.00387],
  },
  'branin-light-worst-high': {
    'DiceOptim AEI': [0.06388, 0.008255],
    'DiceOptim AKG': [0.06141, 0.01723],
    'Optuna TPE': [0.135, 0.02527],
  },
  'branin-light-worst-low': {
    'DiceOptim AEI': [0.1204, 0.0214],
    'DiceOptim AKG': [0.1203, 0.02152],
    'Optuna TPE': [0.1868, 0.02983],
    'hetGP EI': [0.1655, 0.02534],
  },
  'camel-heavy-best-high': { 'Optuna TPE': [2.024, 0.2476] },
  'camel-heavy-best-low': {
    'DiceOptim AEI': [1.074, 0.1955],
    'DiceOptim AKG': [1.374, 0.2039],
    'Optuna TPE': [2.064, 0.229],
    'hetGP EI': [1.093, 0.1286],
  },
  'camel-heavy-worst-high': {
    'DiceOptim AEI': [1.232, 0.202],
    'DiceOptim AKG': [1.553, 0.2517],
    'Optuna TPE': [0.6733, 0.111],
    'hetGP EI': [1.3, 0.1784],
  },
  'camel-heavy-worst-low': {
    'DiceOptim AEI': [1.455, 0.2062],
    'DiceOptim AKG': [1.741, 0.2118],
    'Optuna TPE': [0.9644, 0.151],
    'hetGP EI': [1.499, 0.1687],
  },
  'camel-light-best-high': {
    'DiceOptim AEI': [0.01207, 0.004054],
    'DiceOptim AKG': [0.01139, 0.00291],
    'Optuna TPE': [0.06495, 0.0104],
    'hetGP EI': [0.03953, 0.01078],
  },
  'camel-light-best-low': {
    'DiceOptim AEI': [0.05358, 0.01138],
    'DiceOptim AKG': [0.06942, 0.01487],
    'Optuna TPE': [0.1267, 0.02245],
    'hetGP EI': [0.08717, 0.0168],
  },
  'camel-light-worst-high': { 'Optuna TPE': [0.1995, 0.031] },
  'camel-light-worst-low': {
    'DiceOptim AEI': [0.3641, 0.06047],
    'DiceOptim AKG': [0.2263, 0.04206],
    'Optuna TPE': [0.3536, 0.04934],
    'hetGP EI': [0.359, 0.05498],
  },
};
