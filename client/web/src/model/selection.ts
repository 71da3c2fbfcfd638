/** The characters that the user has selected: none, one or two. */
export class Selection {
  /** The id of the character that the user controls, or "". */
  held = "";
  private pair: readonly [string, string] = ["", ""];
  private readonly listeners: (() => void)[] = [];

  /** The ids of the first and second selected characters. "" means none. */
  get ids(): readonly [string, string] {
    return this.pair;
  }

  get empty(): boolean {
    return this.pair.every((id) => id === "");
  }

  has(id: string): boolean {
    return id !== "" && this.pair.includes(id);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  set(first: string, second: string): void {
    this.pair = [first, second];
    for (const listener of this.listeners) listener();
  }

  /**
   * Handles a click on a character. A selected character is deselected.
   * Otherwise the character completes the pair, or starts a new selection if
   * the pair is full.
   */
  toggle(id: string): void {
    const [first, second] = this.pair;
    if (id === first) this.set(second, "");
    else if (id === second) this.set(first, "");
    else if (first === "") this.set(id, second);
    else if (second === "") this.set(first, id);
    else this.set(id, "");
  }
}
