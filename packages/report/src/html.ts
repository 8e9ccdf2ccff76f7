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

export function table(header: readonly Content[], rows: readonly (readonly Content[])[]): Html {
  const line = (cells: readonly Content[]): Html =>
    html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  return html`<div class="scroll"><table><thead><tr>${header.map((cell) => html`<th>${cell}</th>`)}</tr></thead><tbody>${rows.map(line)}</tbody></table></div>`;
}

export function section(title: string, explanation: string, body: Content): Html {
  return html`<section><h2>${title}</h2><p class="hint">${explanation}</p>${body}</section>`;
}

export function figures(svgs: readonly string[]): Html {
  return html`<div class="figures">${svgs.map((svg) => new Html(svg))}</div>`;
}
