import type { Event } from "milieu/v1/event_pb";

/** The attitudes that are not 0, by who holds them and whom they are about. */
export class Attitudes {
  private readonly held = new Map<string, Map<string, number>>();

  get(from: string, to: string): number {
    return this.held.get(from)?.get(to) ?? 0;
  }

  heldBy(from: string): Iterable<[to: string, value: number]> {
    return this.held.get(from) ?? [];
  }

  set(from: string, to: string, value: number): void {
    const row = this.held.get(from) ?? new Map<string, number>();
    if (value === 0) row.delete(to);
    else row.set(to, value);
    if (row.size === 0) this.held.delete(from);
    else this.held.set(from, row);
  }

  /** Drops the attitudes from and to a character. */
  forget(id: string): void {
    this.held.delete(id);
    for (const row of this.held.values()) row.delete(id);
  }
}

/** Which users made the latest changes of attitude. */
export class Authors {
  private readonly names = new Map<string, string>();

  note({ kind, actor }: Event): void {
    const MOST = 1000;
    if (kind.case !== "attitudeChanged") return;
    const key = JSON.stringify([kind.value.from, kind.value.to]);
    this.names.delete(key);
    if (actor) this.names.set(key, actor);
    for (const oldest of this.names.keys()) {
      if (this.names.size <= MOST) break;
      this.names.delete(oldest);
    }
  }

  /** Empty if the world changed it last, or this page missed the change. */
  of(from: string, to: string): string {
    return this.names.get(JSON.stringify([from, to])) ?? "";
  }

  forget(): void {
    this.names.clear();
  }
}
