// How far each drama has got, and who is in its cast.
import {
  DramaState_Phase,
  type DramaEnded,
  type DramaState,
  type MinibeatStarted,
} from "milieu/v1/drama_pb";
import type { Frame } from "milieu/v1/frame_pb";

export interface Part {
  role: string;
  drama: DramaState;
}

/** Whether a drama has begun and is not over. */
export function isOn({ phase }: DramaState): boolean {
  return (
    phase === DramaState_Phase.PLAYING || phase === DramaState_Phase.INTERRUPTED
  );
}

export class Dramas {
  states: DramaState[] = [];
  /** By character, in the dramas that are on. */
  parts = new Map<string, Part>();
  /** The latest of each drama: they say more than frames do. */
  private readonly minibeats = new Map<string, MinibeatStarted>();
  private readonly endings = new Map<string, DramaEnded>();

  apply({ dramas, events }: Frame): void {
    this.states = dramas;
    this.parts = new Map();
    for (const drama of dramas.filter(isOn)) {
      for (const { role, character } of drama.cast)
        this.parts.set(character, { role, drama });
    }
    for (const { kind } of events) {
      if (kind.case === "minibeat")
        this.minibeats.set(kind.value.drama, kind.value);
      if (kind.case === "ending")
        this.endings.set(kind.value.drama, kind.value);
    }
  }

  /** Why its minibeat was chosen; empty if this page missed the choice. */
  reasonOf({ id, beat, minibeat }: DramaState): string {
    const latest = this.minibeats.get(id);
    return latest?.beat === beat && latest.name === minibeat
      ? latest.reason
      : "";
  }

  /** How it ended; empty if it has not, or this page missed it. */
  outcomeOf({ id, ending }: DramaState): string {
    const latest = this.endings.get(id);
    return latest?.name === ending ? latest.description : "";
  }
}
