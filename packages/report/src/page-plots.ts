import { parseHTML } from 'linkedom';
import { serialize } from './plots/canvas.js';

/** Each plot of a report as an SVG file's text, under a name that says what it shows. */
export function plotsIn(page: string): Record<string, string> {
  const plots = new Map<string, string>();
  for (const svg of parseHTML(page).document.querySelectorAll('figure > svg')) {
    const name = `${svg.closest('section')?.firstElementChild?.textContent}: ${svg.getAttribute('aria-label')}`;
    let unique = name;
    for (let count = 2; plots.has(unique); count++) unique = `${name} (${count})`;
    plots.set(unique, serialize(svg));
  }
  return Object.fromEntries(plots);
}
