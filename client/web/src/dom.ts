// The only ways in which the page is built. Strings always become text nodes.

/** The element with this id, which index.html must have. */
export function find<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`#${id} is no ${type.name}`);
  return found;
}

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

/** Leaves unchanged text alone, so that it stays selected and is not read out again. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Gives a menu these choices if it has others, and keeps what is chosen. */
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

/** Replaces a list's items if they differ, and keeps the keyboard's place. */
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

export function download(name: string, parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts));
  Object.assign(make("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
