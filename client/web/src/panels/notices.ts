// Tells the user what is wrong: a lasting state, or an action that failed.
import { find, setText } from "../dom";
import { sentence } from "../words";

/** Shows why the server's data is not live; "" when it is. */
export function showTrouble(text: string): void {
  const banner = find("trouble", HTMLElement);
  setText(banner, text);
  banner.hidden = text === "";
}

export function explain(error: unknown): string {
  return sentence(error instanceof Error ? error.message : String(error));
}

/** Awaits an action, and shows its failure until it is dismissed or another succeeds. */
export async function attempt(
  what: string,
  action: Promise<unknown>,
): Promise<void> {
  const box = find("failure", HTMLElement);
  try {
    await action;
    box.hidden = true;
  } catch (error) {
    setText(
      find("failure-text", HTMLElement),
      `Could not ${what}. ${explain(error)}`,
    );
    find("dismiss", HTMLButtonElement).onclick = () => (box.hidden = true);
    box.hidden = false;
  }
}
