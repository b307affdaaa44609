type Attributes = Record<string, string | number | boolean | undefined>;

/** What an element may hold. A string is always text, never markup. */
export type Child = Node | string | false | undefined;

function filled<Kind extends Element>(element: Kind, attributes: Attributes, children: Child[]): Kind {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  fill(element, ...children);
  return element;
}

/** Replaces what an element holds. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

/** A new HTML element. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

/** A new SVG element. */
export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** A button. */
export function button(text: Child, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, text);
  element.addEventListener('click', onClick);
  return element;
}

/** A control under its name. */
export function field(name: string, control: HTMLElement): HTMLElement {
  control.setAttribute('aria-label', name);
  return html('label', { class: 'field' }, html('span', {}, name), control);
}

/** Gives a list its choices, whose values are their places. */
export function setChoices(select: HTMLSelectElement, names: readonly string[], chosen: number): void {
  select.replaceChildren();
  names.forEach((name, value) => {
    select.append(html('option', { value }, name));
  });
  select.selectedIndex = chosen;
}
