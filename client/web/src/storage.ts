// Values that the browser keeps between visits. Its storage may be disabled or
// full, so failures are ignored.

export function loadStored(key: string): string | undefined {
  try {
    return localStorage.getItem(`milieu-${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function store(key: string, value: string): void {
  try {
    localStorage.setItem(`milieu-${key}`, value);
  } catch {
    // Without storage, the value is lost when the page closes.
  }
}
