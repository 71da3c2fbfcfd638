// What the browser keeps between visits. It may be switched off, or full.

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(`milieu-${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string): void {
  try {
    localStorage.setItem(`milieu-${key}`, value);
  } catch {
    // Then it lasts as long as the page.
  }
}
