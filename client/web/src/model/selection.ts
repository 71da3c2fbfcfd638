/** The ids of the two characters that this user has chosen; "" for none. */
export class Selection {
  /** The character that this user plays, if any. */
  held = "";
  private pair: readonly [string, string] = ["", ""];
  private readonly listeners: (() => void)[] = [];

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

  /** What a click does: drops a chosen character, completes the pair or starts one. */
  toggle(id: string): void {
    const [first, second] = this.pair;
    if (id === first) this.set(second, "");
    else if (id === second) this.set(first, "");
    else if (first === "") this.set(id, second);
    else if (second === "") this.set(first, id);
    else this.set(id, "");
  }
}
