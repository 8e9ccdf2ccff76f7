// Runs inside a report's page.

function nearestDot(plot: Element, { clientX, clientY }: MouseEvent): number {
  const distances = [...plot.querySelectorAll<SVGElement>('[data-point]')].map((dot) => {
    const { x, y, width, height } = dot.getBoundingClientRect();
    return {
      point: Number(dot.dataset.point),
      distance: Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY),
    };
  });
  return distances.reduce((a, b) => (b.distance < a.distance ? b : a)).point;
}

/** A click near a dot, or the menu, chooses a point of the front. */
export function connectFront(onChoice: (point: number) => void): void {
  const menu = document.querySelector<HTMLSelectElement>('#front-point');
  if (!menu) return;
  const plots = [...document.querySelectorAll<SVGElement>('[data-front]')];
  const choose = (point: number): void => {
    menu.selectedIndex = point;
    for (const card of document.querySelectorAll<HTMLElement>('[data-card]'))
      card.hidden = Number(card.dataset.card) !== point;
    for (const plot of plots) {
      plot.querySelector('.chosen')?.classList.remove('chosen');
      const dot = plot.querySelector(`[data-point="${point}"]`);
      dot?.classList.add('chosen');
      // The last dot is drawn on top.
      dot?.parentNode?.append(dot);
    }
    onChoice(point);
  };
  menu.addEventListener('input', () => choose(menu.selectedIndex));
  for (const plot of plots) plot.addEventListener('click', (event) => choose(nearestDot(plot, event)));
  choose(menu.selectedIndex);
  addEventListener('pageshow', () => choose(menu.selectedIndex));
}
