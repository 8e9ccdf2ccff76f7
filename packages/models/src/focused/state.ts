import type { Site } from '../data.js';
import type { Tails } from '../noise/tails.js';
import type { Layer, Ranges } from './layer.js';

export interface CloseLayer extends Layer {
  readonly ranges: Ranges;
  /** What the seam at each closed end is a share of. */
  readonly widths: readonly number[];
}

export interface FocusedState {
  readonly sites: readonly Site[];
  readonly wide: Layer;
  readonly close?: CloseLayer;
  /** Of one run, on the response's own scale. Default: normal. */
  readonly tails?: () => Tails;
}
