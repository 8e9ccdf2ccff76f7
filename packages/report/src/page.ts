// The frame of every page.
import { plainScript } from './generated/page-script.js';
import { type Content, Html, html, section } from './html.js';
import { STYLE } from './style.js';

export interface Frame {
  /** Default: the study's own. */
  readonly title?: string;
  /** The page then reloads itself, to follow a study that is running. */
  readonly refreshSeconds?: number;
}

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; img-src data:";

/** `answer` and the warnings come first. */
export function page(
  { title, refreshSeconds }: Frame,
  answer: Content,
  warnings: Iterable<string>,
  body: Content,
): string {
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><meta name="color-scheme" content="light dark">
<meta http-equiv="Content-Security-Policy" content="${POLICY}"><link rel="icon" href="data:,">${refreshSeconds !== undefined && html`<meta http-equiv="refresh" content="${refreshSeconds}">`}
<title>${title} · simkrig</title><style>${new Html(STYLE)}</style></head><body>
<main><header><p class="title">${title}</p>
${answer}
${[...warnings].map((warning) => html`<p class="warning">${warning}</p>`)}</header>
${body}
</main><script>${new Html(plainScript)}</script>
</body></html>
`.markup;
}

export const paragraphs = (lines: readonly string[]): Html[] => lines.map((line) => html`<p>${line}</p>`);

export function changesSection(changes: readonly string[] = []): Html | false {
  return (
    changes.length > 0 &&
    section(
      'What changed on the way',
      'The study was not the same from its first run to its last.',
      paragraphs(changes),
    )
  );
}

/** A page for a study that has no result yet. */
export function renderNotice({
  heading,
  lines,
  ...frame
}: Frame & { readonly heading: string; readonly lines: readonly string[] }): string {
  return page(frame, html`<h1>${heading}</h1>${paragraphs(lines)}`, [], false);
}
