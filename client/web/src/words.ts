// The world in plain words.
import {
  Head_Movement,
  Locomotion_Manner,
  type Behavior,
  type Gaze,
  type Locomotion,
  type Speech,
} from "milieu/v1/behavior_pb";
import { Expression } from "milieu/v1/emotion_pb";
import type { Event } from "milieu/v1/event_pb";
import type { Vec2 } from "milieu/v1/geometry_pb";

/** Degrees off its target from which a gaze counts as averted. */
const AVERTED = 15;

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en-GB")} ${noun}${number === 1 ? "" : "s"}`;
}

/** Seconds as "1:05.2". */
export function clockTime(seconds: number): string {
  const tenths = Math.floor(seconds * 10 + 1e-6);
  const rest = ((tenths % 600) / 10).toFixed(1).padStart(4, "0");
  return `${Math.floor(tenths / 600)}:${rest}`;
}

export function signed(value: number): string {
  const digits = Math.abs(value).toFixed(2);
  return `${value > 0 ? "+" : value < 0 ? "−" : ""}${digits}`;
}

/** The verb for an attitude. */
export function feeling(value: number): string {
  if (value <= -0.7) return "loathes";
  if (value <= -0.15) return "dislikes";
  if (value < 0.15) return "is neutral to";
  return value < 0.7 ? "likes" : "adores";
}

/** An error's message as a sentence, without the request's field in front. */
export function sentence(message: string): string {
  const text = message
    .replace(/^[\w.[\]]+: /, "")
    .replace(/^[a-z]/, (letter) => letter.toUpperCase());
  return /[.?!]$/.test(text) ? text : `${text}.`;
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
      return `gestures: ${kind.value.name.replaceAll("_", " ")}`;
    case "posture":
      return `shifts its posture: ${kind.value.name.replaceAll("_", " ")}`;
    case "face":
      return kind.value.units.length > 0
        ? `shows ${Expression[kind.value.expression].toLowerCase()}`
        : "relaxes its face";
    case "stop":
      return "breaks off";
    default:
      return "begins a behaviour";
  }
}

/** Who did what; undefined for a kind of event that is newer than this page. */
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
    case "cueFailed":
      return ["", `A cue failed: ${kind.value.message}`];
    default:
      return undefined;
  }
}
