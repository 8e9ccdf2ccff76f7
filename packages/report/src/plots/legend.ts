import * as Plot from '@observablehq/plot';
import { plotElement, shorten, tick } from './canvas.js';

/** Plot's own colour ramp needs a canvas, so the key is a second plot, laid over the first one's bottom margin. */
export function legend(levels: readonly number[], shade: (band: number) => string, title: string): Element {
  const bands = [0, ...levels.map((_, i) => i + 1)];
  const crowded = levels.some((level) => tick(level).length > 4);
  const key = plotElement({
    height: 50,
    marginTop: 4,
    marginBottom: 36,
    x: {
      domain: [0, bands.length],
      ticks: bands.slice(1).filter((band) => !crowded || band % 2),
      tickFormat: (band: number) => tick(levels[band - 1]),
      tickSize: 3,
      label: shorten(title, 56),
      labelAnchor: 'center',
      labelArrow: 'none',
    },
    color: { type: 'identity' },
    marks: [Plot.rectX(bands, { x1: (band) => band, x2: (band) => band + 1, fill: shade })],
  });
  key.setAttribute('y', '330');
  for (const name of ['role', 'aria-label']) key.removeAttribute(name);
  return key;
}
