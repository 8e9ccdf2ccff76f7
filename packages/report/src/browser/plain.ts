// Runs inside every report's page.
import { addSaveButtons } from './saving.js';

/** In a narrow cell, a figure may then break before its interval and nowhere else. */
function keepIntervalsWhole(cell: Element): void {
  const text = cell.firstChild;
  const at = text instanceof Text ? text.data.search(/(?<=^\S+ )\(\S+ to \S+\) ?$/) : -1;
  if (at < 0) return;
  const whole = Object.assign(document.createElement('span'), { className: 'interval' });
  whole.append((text as Text).splitText(at));
  text?.after(whole);
}

addSaveButtons(document);
for (const cell of document.querySelectorAll('td')) keepIntervalsWhole(cell);
addEventListener('beforeprint', () => {
  for (const folded of document.querySelectorAll('details')) folded.open = true;
});
