import type { Site } from '../data.js';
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
}
