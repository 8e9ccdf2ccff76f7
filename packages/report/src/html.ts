/** Markup that is safe to insert. Anything else is text. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(render).join('');
  return content === false || content === undefined
    ? ''
    : String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose values are escaped, so that users' text stays text. */
export function html(literals: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(literals.reduce((markup, literal, i) => markup + render(values[i - 1]) + literal));
}

/** Each row's first cell names it. A keyboard can scroll a table that is too wide. */
export function table(header: readonly Content[], rows: readonly (readonly Content[])[]): Html {
  const line = ([first, ...cells]: readonly Content[]): Html =>
    html`<tr><th scope="row">${first}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  const names = header.map((cell) => (cell === '' ? html`<td></td>` : html`<th>${cell}</th>`));
  return html`<div class="scroll" tabindex="0"><table><thead><tr>${names}</tr></thead><tbody>${rows.map(line)}</tbody></table></div>`;
}

export function section(title: string, explanation: string, body: Content): Html {
  return html`<section><h2>${title}</h2><p class="hint">${explanation}</p>${body}</section>`;
}

/** Sections and sentences that a decision does not need, under one heading. */
export function forTheAnalyst(sentences: readonly string[], sections: Content): Html {
  const lowered = new Html(render(sections).replace(/(?<=<\/?)h2>/g, 'h3>'));
  return html`<section class="analyst"><h2>For the analyst</h2>${sentences.map((own) => html`<p>${own}</p>`)}${lowered}</section>`;
}

export function figures(svgs: readonly string[]): Html {
  return html`<div class="figures">${svgs.map((svg) => html`<figure>${new Html(svg)}</figure>`)}</div>`;
}
