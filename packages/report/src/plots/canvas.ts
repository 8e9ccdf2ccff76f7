import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

export const INK = '#1f5fa8';
export const ACCENT = '#d1440c';

const { document } = parseHTML('<!doctype html><html><body></body></html>');

/** Short enough for an axis, whatever the size of the numbers. */
export function tick(value: number): string {
  const size = Math.abs(value);
  return size !== 0 && (size >= 1e7 || size < 1e-4)
    ? value.toExponential(3).replace(/\.?0+e\+?/, 'e')
    : String(Number(value.toPrecision(7)));
}

export function shorten(label: unknown, length: number = 16): string {
  const text = String(label);
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** A plot as an SVG element that stands on its own. */
export function plotElement(options: Plot.PlotOptions): Element {
  const svg = Plot.plot({
    document,
    width: 400,
    height: 270,
    marginLeft: 58,
    marginBottom: 38,
    marginTop: 26,
    ...options,
    // Further down, the tails of the label's letters are cut off.
    x: { ...(options.marginBottom === undefined && { labelOffset: 33 }), ...options.x },
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('style', 'font-size:12px;color:#222;background:#fff');
  // Some programs that show an SVG ignore its background.
  const ground = document.createElementNS('http://www.w3.org/2000/svg', 'path');
  ground.setAttribute('d', `M0 0H${svg.getAttribute('width')}V${svg.getAttribute('height')}H0Z`);
  ground.setAttribute('fill', '#fff');
  svg.prepend(ground);
  // A screen reader is to meet one picture with a name, and not each of its marks.
  for (const mark of svg.querySelectorAll('[aria-label]')) mark.setAttribute('aria-hidden', 'true');
  svg.setAttribute('role', 'img');
  svg.setAttribute(
    'aria-label',
    options.ariaLabel ?? ([options.y?.label, options.x?.label].filter(Boolean).join(' against ') || 'plot'),
  );
  return svg;
}

export function toSvg(options: Plot.PlotOptions): string {
  return serialize(plotElement(options));
}

/** linkedom leaves & and < bare in attributes, which HTML allows and XML does not. */
export function serialize(svg: Element): string {
  return svg.outerHTML.replace(/="[^"]*"/g, (attribute) =>
    attribute
      .replace(/&(?!#?\w+;)/g, '&amp;')
      .replaceAll('<', '&lt;')
      .replaceAll('>', '&gt;'),
  );
}

export function numberAxis(label: string, more: Plot.ScaleOptions = {}): Plot.ScaleOptions {
  return {
    label: shorten(label, 60),
    labelArrow: 'none',
    ticks: 5,
    // Given a specifier and not a function, a log axis labels only as many ticks as fit.
    tickFormat: more.type === 'log' ? '~g' : tick,
    ...more,
  };
}
