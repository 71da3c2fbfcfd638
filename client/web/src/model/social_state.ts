// The conversations, the noise sources and each character's active behaviours.
import type { Behavior } from "milieu/v1/behavior_pb";
import type { Event } from "milieu/v1/event_pb";
import type { Frame } from "milieu/v1/frame_pb";
import { ActionKind_Stream } from "milieu/v1/script_pb";
import type { ConversationState, Noise } from "milieu/v1/social_pb";
import type { Opening } from "milieu/v1/subscription_pb";
import { distance, type Point } from "./figures";

/** The number of hues for conversations. base.css defines them. */
export const HUES = 6;

/** A conversation, with the hue that it is drawn in. */
export interface Group {
  state: ConversationState;
  centre: Point;
  /** An index below HUES. It does not change while the conversation lasts. */
  hue: number;
}

/** A behaviour with its start and end, in simulated seconds. */
export interface TimedBehavior {
  behavior: Behavior;
  start: number;
  end: number;
}

/** A character has one behaviour per channel. A new one replaces the old. */
type Channel =
  | "speech"
  | "head"
  | "emoticon"
  | "gesture"
  | "posture"
  | "face"
  // Another character's action that is aimed at this character.
  | "received"
  | ActionKind_Stream;

const { TORSO, HEAD, LEGS } = ActionKind_Stream;
/**
 * The body parts in the order in which their actions are blended. A later one
 * overrides an earlier one.
 */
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

/**
 * Tracks the conversations, the noise sources and each character's active
 * behaviours.
 */
export class SocialState {
  groups = new Map<string, Group>();
  noises: Noise[] = [];
  /** The latest behaviour in each channel, by the character's id. */
  private readonly behaviors = new Map<string, Map<Channel, TimedBehavior>>();
  private lastBehavior = 0n;
  private time = 0;

  /** Applies a frame. `opening` is the opening just before it, if any. */
  apply(frame: Frame, opening?: Opening): void {
    if (frame.time < this.time) this.behaviors.clear();
    this.time = frame.time;
    this.noises = frame.noises;
    this.regroup(frame.conversations);
    // An older server lists no behaviours, so its past events have to serve.
    const listed = opening?.behaviors.length ? opening : undefined;
    if (listed) this.startFrom(listed.behaviors);
    for (const event of frame.events) {
      if (listed?.session && event.sequence <= listed.session.lastEvent)
        continue;
      // An event with a later tick than this is from before a reset.
      if (event.tick <= frame.tick + 1) this.note(event);
    }
    for (const [character, behaviors] of this.behaviors) {
      for (const [channel, { end }] of behaviors)
        if (end <= this.time) behaviors.delete(channel);
      if (behaviors.size === 0) this.behaviors.delete(character);
    }
  }

  /**
   * The words that a character is saying. Empty for talk without words, and
   * undefined if the character is silent.
   */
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

  /** The ids of a character's active actions, from the head down. */
  actionsOf(character: string): string[] {
    return [HEAD, TORSO, LEGS].flatMap((stream) => {
      const kind = this.current(character, stream);
      return kind?.case === "action" ? [kind.value.name] : [];
    });
  }

  /**
   * The character's behaviour in a channel, if it has started and not ended.
   */
  activeBehavior(
    character: string,
    channel: Channel,
  ): TimedBehavior | undefined {
    const timed = this.behaviors.get(character)?.get(channel);
    return timed && timed.start <= this.time ? timed : undefined;
  }

  forget(): void {
    this.behaviors.clear();
  }

  private current(character: string, channel: Channel) {
    return this.activeBehavior(character, channel)?.behavior.kind;
  }

  private startFrom(behaviors: Behavior[]): void {
    this.behaviors.clear();
    this.lastBehavior = 0n;
    for (const behavior of behaviors)
      this.begin(behavior, this.time + behavior.delay - behavior.elapsed);
  }

  private note({ kind, time }: Event): void {
    if (kind.case === "removed" || kind.case === "exited")
      this.behaviors.delete(kind.value.character);
    if (kind.case === "behavior")
      this.begin(kind.value, time + kind.value.delay);
  }

  /** Notes a behaviour that starts at the simulated time `start`. */
  private begin(behavior: Behavior, start: number): void {
    // Behaviour ids start again after a reset.
    if (behavior.id <= this.lastBehavior) this.behaviors.clear();
    this.lastBehavior = behavior.id;

    const { character, duration, kind: content } = behavior;
    const channel = channelOf(behavior);
    if (channel !== undefined) {
      const timed = {
        behavior,
        start,
        end: duration > 0 ? start + duration : Infinity,
      };
      const replaced = this.behaviors.get(character)?.get(channel);
      if (replaced) replaced.end = Math.min(replaced.end, start);
      this.set(character, channel, timed);
      if (
        content.case === "action" &&
        content.value.target &&
        channel === TORSO
      )
        this.set(content.value.target, "received", timed);
    } else if (content.case === "stop") {
      for (const timed of this.behaviors.get(character)?.values() ?? [])
        if (timed.behavior.id === content.value.behavior) timed.end = start;
    }
  }

  private set(character: string, channel: Channel, timed: TimedBehavior): void {
    const behaviors =
      this.behaviors.get(character) ?? new Map<Channel, TimedBehavior>();
    this.behaviors.set(character, behaviors.set(channel, timed));
  }

  /** Updates `groups`. Existing conversations keep their hues. */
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

  /**
   * Picks a hue for a new conversation at `point`: the hue whose nearest use is
   * furthest away.
   */
  private rarestHue(point: Point): number {
    const gaps = new Array<number>(HUES).fill(Infinity);
    for (const { hue, centre } of this.groups.values()) {
      gaps[hue] = Math.min(gaps[hue] ?? Infinity, distance(centre, point));
    }
    return gaps.indexOf(Math.max(...gaps));
  }
}
