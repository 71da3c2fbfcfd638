// Helpers that build the page. Strings always become text nodes and never HTML,
// so text from the server cannot inject markup.

/**
 * Returns the element with this id. Throws if it is missing or of another type.
 */
export function find<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`#${id} is no ${type.name}`);
  return found;
}

/** Creates an element with a class (if not empty) and children. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * Sets an element's text only if it differs, so that the user's selection
 * survives and screen readers do not repeat it.
 */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Sets a menu's options if they have changed, and keeps the selected one. */
export function setOptions(
  menu: HTMLSelectElement | HTMLDataListElement,
  values: string[],
  label = (value: string) => value,
): void {
  const content = JSON.stringify(values);
  if (menu.dataset.content === content) return;
  menu.dataset.content = content;
  const chosen = menu instanceof HTMLSelectElement ? menu.value : undefined;
  menu.replaceChildren(
    ...values.map(
      (value) => new Option(label(value), value, false, value === chosen),
    ),
  );
}

/**
 * Replaces a list's items if their text differs, and keeps the keyboard focus.
 */
export function fill(list: HTMLElement, items: HTMLElement[]): void {
  if (list.textContent === items.map((item) => item.textContent).join(""))
    return;
  const focused = list.contains(document.activeElement)
    ? document.activeElement?.id
    : "";
  list.replaceChildren(...items);
  if (focused) document.getElementById(focused)?.focus();
}

export function onSubmit(form: string, action: () => unknown): void {
  find(form, HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    action();
  };
}

/** Offers `parts` to the user as a file to save. */
export function download(name: string, parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts));
  Object.assign(make("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
