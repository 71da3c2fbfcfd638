import type { Event } from "milieu/v1/event_pb";

/**
 * The non-zero attitudes, indexed by the character that has them and then by
 * the character that they are about.
 */
export class Attitudes {
  private readonly rows = new Map<string, Map<string, number>>();

  get(from: string, to: string): number {
    return this.rows.get(from)?.get(to) ?? 0;
  }

  /** The non-zero attitudes that the character `from` has to others. */
  heldBy(from: string): Iterable<[to: string, value: number]> {
    return this.rows.get(from) ?? [];
  }

  set(from: string, to: string, value: number): void {
    const row = this.rows.get(from) ?? new Map<string, number>();
    if (value === 0) row.delete(to);
    else row.set(to, value);
    if (row.size === 0) this.rows.delete(from);
    else this.rows.set(from, row);
  }

  /** Drops the attitudes from and to a character. */
  forget(id: string): void {
    this.rows.delete(id);
    for (const row of this.rows.values()) row.delete(id);
  }
}

/**
 * Remembers which user last changed each attitude, for the 1,000 latest
 * changes.
 */
export class AttitudeAuthors {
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

  /**
   * The name of the user who last changed this attitude. Empty if the
   * simulation changed it last, or if this page missed the change.
   */
  of(from: string, to: string): string {
    return this.names.get(JSON.stringify([from, to])) ?? "";
  }

  forget(): void {
    this.names.clear();
  }
}
