// Error messages: a banner for a lasting problem, and a box for a failed
// action.
import { find, setText } from "../dom";
import { sentence } from "../words";

/**
 * Shows a banner that says why the page is not live. An empty text hides it.
 */
export function showBanner(text: string): void {
  const banner = find("trouble", HTMLElement);
  setText(banner, text);
  banner.hidden = text === "";
}

/** An error's message as a sentence for the user. */
export function explain(error: unknown): string {
  return sentence(error instanceof Error ? error.message : String(error));
}

/**
 * Awaits `action`. If it fails, shows "Could not WHAT" and the reason, until
 * the user dismisses that or another action succeeds.
 */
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
