// Formats values, behaviours and events as English text.
import {
  Head_Movement,
  Locomotion_Manner,
  type Behavior,
  type Gaze,
  type Locomotion,
  type Speech,
} from "milieu/v1/behavior_pb";
import {
  ControlChanged_Change,
  type ControlChanged,
} from "milieu/v1/control_pb";
import {
  DramaState_Phase,
  type MinibeatStarted,
  type Prompt,
} from "milieu/v1/drama_pb";
import { Expression } from "milieu/v1/emotion_pb";
import type { Event } from "milieu/v1/event_pb";
import { Activity, type CharacterState } from "milieu/v1/frame_pb";
import type { Vec2 } from "milieu/v1/geometry_pb";
import type { CastRole } from "./model/dramas";

/**
 * A gaze that is at least this many degrees off its target counts as averted.
 */
const AVERTED = 15;

/** A number with its noun, as in "1 event" or "2,000 events". */
export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en-GB")} ${noun}${number === 1 ? "" : "s"}`;
}

/** Formats seconds as minutes and seconds, as in "1:05.2". */
export function clockTime(seconds: number): string {
  const tenths = Math.floor(seconds * 10 + 1e-6);
  const rest = ((tenths % 600) / 10).toFixed(1).padStart(4, "0");
  return `${Math.floor(tenths / 600)}:${rest}`;
}

/** Formats a number with its sign and two decimals, as in "+0.50". */
export function signed(value: number): string {
  const digits = Math.abs(value).toFixed(2);
  return `${value > 0 ? "+" : value < 0 ? "−" : ""}${digits}`;
}

/** The verb that describes an attitude, from "loathes" to "adores". */
export function feeling(value: number): string {
  if (value <= -0.7) return "loathes";
  if (value <= -0.15) return "dislikes";
  if (value < 0.15) return "is neutral to";
  return value < 0.7 ? "likes" : "adores";
}

/** Formats an error's message as a sentence, without the leading field path. */
export function sentence(message: string): string {
  const text = message
    .replace(/^[\w.[\]]+: /, "")
    .replace(/^[a-z]/, (letter) => letter.toUpperCase());
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

/** Replaces the underscores in an id such as `shake_head` with spaces. */
export function spaced(id: string): string {
  return id.replaceAll("_", " ");
}

function spot(point: Vec2 | undefined): string {
  return point ? `(${point.x.toFixed(1)}, ${point.y.toFixed(1)})` : "its goal";
}

export function describeGaze(gaze: Gaze | undefined): string {
  if (!gaze?.target.case) return "looks ahead";
  const { target, offset } = gaze;
  const name = target.case === "point" ? spot(target.value) : target.value;
  return `looks ${Math.abs(offset) < AVERTED ? "at" : "away from"} ${name}`;
}

function describeLocomotion({ manner, place, target }: Locomotion): string {
  const goal = place || spot(target);
  switch (manner) {
    case Locomotion_Manner.RUN:
      return `runs to ${goal}`;
    case Locomotion_Manner.STEP:
      return `steps to ${goal}`;
    case Locomotion_Manner.TURN:
      return "turns";
    case Locomotion_Manner.STOP:
      return "stops";
    default:
      return `walks to ${goal}`;
  }
}

function describeSpeech({ text, addressee, interrupting }: Speech): string {
  const verb = interrupting ? "cuts in" : text ? "says" : "talks";
  return `${verb}${addressee && ` to ${addressee}`}${text && `: “${text}”`}`;
}

function aimed(name: string, target: string): string {
  return `${spaced(name)}${target && ` (at ${target})`}`;
}

function describeBehavior({ kind }: Behavior): string {
  switch (kind.case) {
    case "locomotion":
      return describeLocomotion(kind.value);
    case "gaze":
      return describeGaze(kind.value);
    case "speech":
      return describeSpeech(kind.value);
    case "feedback":
      return `murmurs ${kind.value.positive ? "assent" : "dissent"}`;
    case "head":
      return kind.value.movement === Head_Movement.SHAKE
        ? "shakes its head"
        : "nods";
    case "gesture":
      return `gestures: ${spaced(kind.value.name)}`;
    case "posture":
      return `shifts its posture: ${spaced(kind.value.name)}`;
    case "face":
      return kind.value.units.length > 0
        ? `shows ${Expression[kind.value.expression].toLowerCase()}`
        : "relaxes its face";
    case "action":
      return `acts: ${aimed(kind.value.name, kind.value.target)}`;
    case "emoticon":
      return `emotes: ${aimed(kind.value.name, kind.value.target)}`;
    case "stop":
      return "breaks off";
    default:
      return "begins a behaviour";
  }
}

const ACTIVITIES: Partial<Record<Activity, string>> = {
  [Activity.IDLE]: "stands about",
  [Activity.TRAVEL]: "walks to a goal",
  [Activity.CONVERSATION]: "is in a conversation",
  [Activity.MINGLING]: "is between groups",
  [Activity.IMPULSE]: "follows an impulse",
  [Activity.ESCAPE]: "flees",
  [Activity.WATCHING]: "watches a drama",
};

/**
 * Describes a character's activity, its role in a drama and who controls it.
 */
export function describeActivity(
  { id, activity, holder }: CharacterState,
  part: CastRole | undefined,
): string {
  const facts = [
    part && `plays ${part.role} in ${part.drama.id}`,
    ACTIVITIES[activity],
    holder && `is held by ${holder}`,
  ].filter(Boolean);
  return facts.length > 0 ? `${id} ${facts.join(" and ")}` : "";
}

export function describePhase(phase: DramaState_Phase): string {
  switch (phase) {
    case DramaState_Phase.PLAYING:
      return "playing";
    case DramaState_Phase.INTERRUPTED:
      return "interrupted";
    case DramaState_Phase.ENDED:
      return "over";
    case DramaState_Phase.ABANDONED:
      return "abandoned";
    default:
      return "waiting";
  }
}

function describeMinibeat({
  beat,
  name,
  description,
}: MinibeatStarted): string {
  return `goes on to ${spaced(`${beat} › ${name}`)}${description && `: ${description}`}`;
}

export function describePrompt({ kind, target }: Prompt): string {
  switch (kind.case) {
    case "action":
      return `is prompted to act: ${aimed(kind.value, target)}`;
    case "emoticon":
      return `is prompted to emote: ${aimed(kind.value, target)}`;
    case "say":
      return `is prompted to say${target && ` to ${target}`}: “${kind.value}”`;
    default:
      return "is prompted";
  }
}

function describeControl({ change, participant }: ControlChanged): string {
  switch (change) {
    case ControlChanged_Change.TAKEN:
      return `is taken by ${participant}`;
    case ControlChanged_Change.DROPPED:
      return `waits for ${participant}, whose connection is lost`;
    case ControlChanged_Change.RELEASED:
      return `is released by ${participant}`;
    case ControlChanged_Change.LAPSED:
      return `is no longer held: ${participant} was silent too long`;
    default:
      return "changes hands";
  }
}

/**
 * Describes an event as a subject and a phrase. Returns undefined for a kind of
 * event that this page does not know.
 */
export function describeEvent({
  kind,
}: Event): [who: string, what: string] | undefined {
  switch (kind.case) {
    case "behavior":
      return [kind.value.character, describeBehavior(kind.value)];
    case "attitudeChanged": {
      const { from, to, value } = kind.value;
      return [from, `now ${feeling(value)} ${to} (${signed(value)})`];
    }
    case "added":
      return [kind.value.character, "appears"];
    case "removed":
      return [kind.value.character, "is removed"];
    case "exited":
      return [kind.value.character, `leaves by ${kind.value.place}`];
    case "arrived":
      return [
        kind.value.character,
        `reaches ${kind.value.place || "its goal"}`,
      ];
    case "stuck":
      return [
        kind.value.character,
        kind.value.noRoute ? "finds no route" : "is stuck",
      ];
    case "joined":
      return [kind.value.character, `joins ${kind.value.conversation}`];
    case "left":
      return [kind.value.character, `leaves ${kind.value.conversation}`];
    case "beliefChanged": {
      const { character, other, member } = kind.value;
      return [
        character,
        `notices that ${other} has ${member ? "joined" : "left"}`,
      ];
    }
    case "noiseChanged": {
      const { id, on, level = 0 } = kind.value;
      return [
        id,
        on === false ? "is silent" : `sounds at ${level.toFixed(0)} dB`,
      ];
    }
    case "emotionChanged": {
      const { character, emotion } = kind.value;
      return [character, emotion ? `feels ${emotion}` : "is calm"];
    }
    case "hazardStarted":
      return [kind.value.id, "begins"];
    case "hazardEnded":
      return [kind.value.hazard, "is over"];
    case "safe":
      return [kind.value.character, `is safe at ${kind.value.place}`];
    case "doorChanged":
      return [kind.value.door, kind.value.closed ? "shuts" : "opens"];
    case "crossed":
      return [kind.value.character, `crosses ${kind.value.line}`];
    case "minibeat":
      return [kind.value.drama, describeMinibeat(kind.value)];
    case "ending": {
      const { drama, name, description } = kind.value;
      return [
        drama,
        `ends in ${spaced(name)}${description && `: ${description}`}`,
      ];
    }
    case "dramaChanged":
      return [kind.value.id, `is ${describePhase(kind.value.phase)}`];
    case "prompt":
      return [kind.value.character, describePrompt(kind.value)];
    case "controlChanged":
      return [kind.value.character, describeControl(kind.value)];
    case "acted": {
      const { character, action, target, missed } = kind.value;
      const outcome = missed ? "is too far away for" : "carries out";
      return [character, `${outcome} ${aimed(action, target)}`];
    }
    case "intruded":
      return [kind.value.character, `comes too close to ${kind.value.other}`];
    case "cueFailed":
      return ["", `A cue failed: ${kind.value.message}`];
    default:
      return undefined;
  }
}
