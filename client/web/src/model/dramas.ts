// The progress and the cast of each drama.
import {
  DramaState_Phase,
  type DramaEnded,
  type DramaState,
  type MinibeatStarted,
} from "milieu/v1/drama_pb";
import type { Frame } from "milieu/v1/frame_pb";

/** The role that a character plays, and the drama that it plays in. */
export interface CastRole {
  role: string;
  drama: DramaState;
}

/** Whether a drama has begun and is not over. */
export function isInProgress({ phase }: DramaState): boolean {
  return (
    phase === DramaState_Phase.PLAYING || phase === DramaState_Phase.INTERRUPTED
  );
}

export class Dramas {
  states: DramaState[] = [];
  /**
   * The role of each character in a drama in progress, by the character's id.
   */
  castRoles = new Map<string, CastRole>();
  /**
   * The latest minibeat event and ending event of each drama, by the drama's
   * id. They carry text that frames do not.
   */
  private readonly minibeats = new Map<string, MinibeatStarted>();
  private readonly endings = new Map<string, DramaEnded>();

  apply({ dramas, events }: Frame): void {
    this.states = dramas;
    this.castRoles = new Map();
    for (const drama of dramas.filter(isInProgress)) {
      for (const { role, character } of drama.cast)
        this.castRoles.set(character, { role, drama });
    }
    for (const { kind } of events) {
      if (kind.case === "minibeat")
        this.minibeats.set(kind.value.drama, kind.value);
      if (kind.case === "ending")
        this.endings.set(kind.value.drama, kind.value);
    }
  }

  /**
   * Why the drama's current minibeat was chosen. Empty if this page missed that
   * event.
   */
  reasonOf({ id, beat, minibeat }: DramaState): string {
    const latest = this.minibeats.get(id);
    return latest?.beat === beat && latest.name === minibeat
      ? latest.reason
      : "";
  }

  /**
   * The description of the drama's ending. Empty if the drama has not ended, or
   * if this page missed that event.
   */
  outcomeOf({ id, ending }: DramaState): string {
    const latest = this.endings.get(id);
    return latest?.name === ending ? latest.description : "";
  }
}
