// Who talks with whom, and what each says, does and shows just now.
import type { Behavior } from "milieu/v1/behavior_pb";
import type { Event } from "milieu/v1/event_pb";
import type { Frame } from "milieu/v1/frame_pb";
import { ActionKind_Stream } from "milieu/v1/script_pb";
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
export interface Act {
  behavior: Behavior;
  start: number;
  end: number;
}

/** A behaviour replaces a character's last one in the same channel. */
type Channel =
  | "speech"
  | "head"
  | "emoticon"
  | "gesture"
  | "posture"
  | "face"
  // Another's action that goes at this character.
  | "suffered"
  | ActionKind_Stream;

const { TORSO, HEAD, LEGS } = ActionKind_Stream;
/** From the feet up, so that of two actions the higher has the last word. */
export const STREAMS = [LEGS, TORSO, HEAD] as const;

function channelOf({ kind }: Behavior): Channel | undefined {
  switch (kind.case) {
    case "speech":
    case "head":
    case "emoticon":
    case "gesture":
    case "posture":
    case "face":
      return kind.case;
    case "action":
      return [HEAD, LEGS].includes(kind.value.stream)
        ? kind.value.stream
        : TORSO;
    default:
      return undefined;
  }
}

export class Talk {
  groups = new Map<string, Group>();
  noises: Noise[] = [];
  /** By character. */
  private readonly acts = new Map<string, Map<Channel, Act>>();
  private lastBehavior = 0n;
  private time = 0;

  apply(frame: Frame): void {
    if (frame.time < this.time) this.acts.clear();
    this.time = frame.time;
    this.noises = frame.noises;
    this.regroup(frame.conversations);
    for (const event of frame.events) {
      // Any later one is from before a reset.
      if (event.tick <= frame.tick + 1) this.note(event);
    }
    for (const [character, acts] of this.acts) {
      for (const [channel, { end }] of acts)
        if (end <= this.time) acts.delete(channel);
      if (acts.size === 0) this.acts.delete(character);
    }
  }

  /** Empty for talk without words; undefined if the character is silent. */
  wordsOf(character: string): string | undefined {
    const kind = this.current(character, "speech");
    return kind?.case === "speech" ? kind.value.text : undefined;
  }

  headOf(character: string) {
    const kind = this.current(character, "head");
    return kind?.case === "head" ? kind.value.movement : undefined;
  }

  emoticonOf(character: string): string | undefined {
    const kind = this.current(character, "emoticon");
    return kind?.case === "emoticon" ? kind.value.name : undefined;
  }

  /** One for each part of the body that is busy, from the head down. */
  actionsOf(character: string): string[] {
    return [HEAD, TORSO, LEGS].flatMap((stream) => {
      const kind = this.current(character, stream);
      return kind?.case === "action" ? [kind.value.name] : [];
    });
  }

  /** The behaviour that has begun in a channel, and is not over. */
  actOf(character: string, channel: Channel): Act | undefined {
    const act = this.acts.get(character)?.get(channel);
    return act && act.start <= this.time ? act : undefined;
  }

  forget(): void {
    this.acts.clear();
  }

  private current(character: string, channel: Channel) {
    return this.actOf(character, channel)?.behavior.kind;
  }

  private note({ kind, time }: Event): void {
    if (kind.case === "removed" || kind.case === "exited")
      this.acts.delete(kind.value.character);
    if (kind.case !== "behavior") return;
    const behavior = kind.value;
    // Ids start again after a reset.
    if (behavior.id <= this.lastBehavior) this.acts.clear();
    this.lastBehavior = behavior.id;

    const start = time + behavior.delay;
    const { character, duration, kind: deed } = behavior;
    const channel = channelOf(behavior);
    if (channel !== undefined) {
      const act = {
        behavior,
        start,
        end: duration > 0 ? start + duration : Infinity,
      };
      const replaced = this.acts.get(character)?.get(channel);
      if (replaced) replaced.end = Math.min(replaced.end, start);
      this.set(character, channel, act);
      if (deed.case === "action" && deed.value.target && channel === TORSO)
        this.set(deed.value.target, "suffered", act);
    } else if (deed.case === "stop") {
      for (const act of this.acts.get(character)?.values() ?? [])
        if (act.behavior.id === deed.value.behavior) act.end = start;
    }
  }

  private set(character: string, channel: Channel, act: Act): void {
    const acts = this.acts.get(character) ?? new Map<Channel, Act>();
    this.acts.set(character, acts.set(channel, act));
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
