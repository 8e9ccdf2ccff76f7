// Buttons that save each plot and each table.
import { csvOf } from './csv.js';

const PIXELS_EACH_POINT = 3;

function save(contents: Blob, name: string): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement('a'), {
    href,
    download: name.replace(/[^\p{L}\p{N}.]+/gu, '-').slice(-120),
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function pngOf(svg: SVGSVGElement): Promise<Blob> {
  const image = Object.assign(new Image(), {
    src: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`,
  });
  await image.decode();
  const [width, height] = [image.width, image.height].map((size) => PIXELS_EACH_POINT * size);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob as Blob)));
}

function buttonsFor(
  name: string,
  formats: Readonly<Record<string, () => Blob | Promise<Blob>>>,
): HTMLElement {
  const buttons = Object.entries(formats).map(([format, make]) => {
    const button = Object.assign(document.createElement('button'), { type: 'button', textContent: format });
    button.setAttribute('aria-label', `Save ${name} as ${format}`);
    button.addEventListener('click', async () => save(await make(), `${name}.${format.toLowerCase()}`));
    return button;
  });
  const bar = Object.assign(document.createElement('div'), { className: 'save' });
  bar.append(...buttons);
  return bar;
}

const textIn = (cell: Element): string =>
  [...cell.childNodes]
    .map((node) => (node.nodeName === 'SMALL' ? '\n' : '') + node.textContent)
    .join('')
    .replace(/ *\n/, '\n')
    .trim();

export function addSaveButtons(within: ParentNode): void {
  for (const svg of within.querySelectorAll<SVGSVGElement>('figure > svg'))
    svg.after(
      buttonsFor(svg.getAttribute('aria-label') ?? 'plot', {
        SVG: () => new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' }),
        PNG: () => pngOf(svg),
      }),
    );
  for (const table of within.querySelectorAll('table')) {
    const frame = table.parentElement as HTMLElement;
    const heading =
      frame.previousElementSibling?.closest('h3') ??
      frame.closest('section, header')?.querySelector('h1, h2, h3');
    const name = heading?.textContent ?? 'table';
    const rows = (): string[][] => [...table.rows].map((row) => [...row.cells].map(textIn));
    frame.after(buttonsFor(name, { CSV: () => new Blob([csvOf(rows())], { type: 'text/csv' }) }));
  }
}
