// Who talks with whom, and who is speaking or nodding just now.
import type { Behavior } from "milieu/v1/behavior_pb";
import type { Event } from "milieu/v1/event_pb";
import type { Frame } from "milieu/v1/frame_pb";
import type { ConversationState, Noise } from "milieu/v1/social_pb";
import { distance, type Point } from "./figures";

/** How many hues groups come in; base.css defines them. */
export const HUES = 6;

export interface Group {
  state: ConversationState;
  centre: Point;
  /** Below HUES. A group keeps its hue for life. */
  hue: number;
}

/** A behaviour and its span in seconds of simulated time. */
interface Act {
  behavior: Behavior;
  start: number;
  end: number;
}

export class Talk {
  groups = new Map<string, Group>();
  noises: Noise[] = [];
  /** The latest of each character. */
  private readonly speeches = new Map<string, Act>();
  private readonly heads = new Map<string, Act>();
  private lastBehavior = 0n;
  private time = 0;

  apply(frame: Frame): void {
    if (frame.time < this.time) this.forgetActs();
    this.time = frame.time;
    this.noises = frame.noises;
    this.regroup(frame.conversations);
    for (const event of frame.events) {
      // Any later one is from before a reset.
      if (event.tick <= frame.tick + 1) this.note(event);
    }
    for (const acts of [this.speeches, this.heads]) {
      for (const [id, { end }] of acts) if (end <= this.time) acts.delete(id);
    }
  }

  /** Empty for talk without words; undefined if the character is silent. */
  wordsOf(character: string): string | undefined {
    const kind = this.current(this.speeches, character);
    return kind?.case === "speech" ? kind.value.text : undefined;
  }

  headOf(character: string) {
    const kind = this.current(this.heads, character);
    return kind?.case === "head" ? kind.value.movement : undefined;
  }

  private current(acts: Map<string, Act>, character: string) {
    const act = acts.get(character);
    return act && act.start <= this.time ? act.behavior.kind : undefined;
  }

  private forgetActs(): void {
    this.speeches.clear();
    this.heads.clear();
  }

  private note({ kind, time }: Event): void {
    if (kind.case !== "behavior") return;
    const behavior = kind.value;
    // Ids start again after a reset.
    if (behavior.id <= this.lastBehavior) this.forgetActs();
    this.lastBehavior = behavior.id;

    const start = time + behavior.delay;
    const act = { behavior, start, end: start + behavior.duration };
    const { character, kind: deed } = behavior;
    if (deed.case === "speech") this.speeches.set(character, act);
    if (deed.case === "head") this.heads.set(character, act);
    if (deed.case !== "stop") return;
    for (const acts of [this.speeches, this.heads]) {
      const stopped = acts.get(character);
      if (stopped?.behavior.id === deed.value.behavior) stopped.end = start;
    }
  }

  private regroup(conversations: ConversationState[]): void {
    const previous = this.groups;
    this.groups = new Map();
    const known = conversations.filter(({ id }) => previous.has(id));
    const fresh = conversations.filter(({ id }) => !previous.has(id));
    for (const state of [...known, ...fresh]) {
      const centre = state.centre ?? { x: 0, y: 0 };
      const hue = previous.get(state.id)?.hue ?? this.rarestHue(centre);
      this.groups.set(state.id, { state, centre, hue });
    }
  }

  /** The hue whose nearest group is furthest from `point`. */
  private rarestHue(point: Point): number {
    const gaps = new Array<number>(HUES).fill(Infinity);
    for (const { hue, centre } of this.groups.values()) {
      gaps[hue] = Math.min(gaps[hue] ?? Infinity, distance(centre, point));
    }
    return gaps.indexOf(Math.max(...gaps));
  }
}
