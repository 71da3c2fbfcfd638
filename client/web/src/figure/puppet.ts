// Turns one character's movement and behaviours into a stance.
import { Head_Movement } from "milieu/v1/behavior_pb";
import { Expression } from "milieu/v1/emotion_pb";
import { distance, turn, type Figure, type Point } from "../model/figures";
import { STREAMS, type Act, type Talk } from "../model/talk";
import { EMOTICONS } from "./emoticons";
import {
  ACTIONS,
  gestureNamed,
  HEAD_MOVEMENTS,
  MUTUAL,
  POSTURES,
  SPEECH,
} from "./motions";
import {
  blend,
  left,
  ramp,
  REST,
  right,
  type Change,
  type Motion,
  type Stance,
} from "./stance";

/** Simulated seconds over which a behaviour comes and goes. */
const FADE = 0.18;
/** The share of a gaze that the trunk takes. */
const TRUNK_SHARE = 0.3;

const FACES: Partial<Record<Expression, keyof Stance>> = {
  [Expression.FEAR]: "fear",
  [Expression.JOY]: "joy",
  [Expression.ANGER]: "anger",
  [Expression.SADNESS]: "sadness",
};

function play(
  stance: Stance,
  motion: Motion | undefined,
  { start, end }: Act,
  time: number,
): void {
  const weight =
    ramp(time, start, start + FADE) * (1 - ramp(time, end - FADE, end));
  if (motion && weight > 0)
    blend(stance, motion(time - start, (time - start) / (end - start)), weight);
}

export class Puppet {
  /** Follows its aim closely, so that a behaviour that is cut short does not jerk. */
  private readonly held = { ...REST };
  /** Radians of the cycle of two steps. */
  private phase: number;
  private last?: Point;
  private speed = 0;
  private direction = 0;
  /** Whether another call would change it, though the world had not. */
  settling = false;

  constructor(readonly number: number) {
    this.phase = number;
  }

  /** `catchUp` is the share of the way to its aim that it goes, from 0 to 1. */
  stanceOf(figure: Figure, talk: Talk, time: number, catchUp: number): Stance {
    const { x, y } = figure.state.velocity ?? { x: 0, y: 0 };
    const speed = Math.hypot(x, y);
    const direction = speed > 0.05 ? Math.atan2(y, x) : this.direction;
    const aim = { ...REST };
    this.feel(aim, figure, talk);
    this.behave(aim, figure.state.id, talk, time, speed);
    const gap =
      blend(this.held, aim, 0) +
      Math.abs(speed - this.speed) +
      Math.abs(turn(this.direction, direction));
    this.settling = this.last !== undefined && gap > 0.01;
    const share = this.settling ? catchUp : 1;
    blend(this.held, aim, share);
    this.speed = speed - (1 - share) * (speed - this.speed);
    this.direction = direction - (1 - share) * turn(this.direction, direction);

    const stance = { ...this.held };
    const neck = turn(figure.pose.heading, figure.pose.look);
    stance.twist += TRUNK_SHARE * neck;
    stance.yaw += (1 - TRUNK_SHARE) * neck;
    this.walk(stance, figure);
    return stance;
  }

  private feel(aim: Stance, { state }: Figure, talk: Talk): void {
    const face = talk.actOf(state.id, "face")?.behavior.kind;
    const shown =
      face?.case === "face"
        ? [
            {
              expression: face.value.expression,
              weight: Math.max(
                0,
                ...face.value.units.map(({ amount }) => amount),
              ),
            },
          ]
        : [];
    for (const { expression, weight } of state.feelings?.face ?? shown) {
      const key = FACES[expression];
      if (key) aim[key] = ramp(weight, 0.05, 0.7);
    }
    const mood = EMOTICONS.get(talk.emoticonOf(state.id) ?? "")?.face;
    if (mood)
      blend(aim, { anger: 0, joy: 0, sadness: 0, fear: 0, [mood]: 1 }, 0.9);
    aim.mouth = 0.5 * aim.fear;
    aim.pitch = 0.2 * aim.sadness;
    aim.shrug = 0.03 * aim.fear - 0.02 * aim.sadness;
  }

  private behave(
    aim: Stance,
    id: string,
    talk: Talk,
    time: number,
    speed: number,
  ): void {
    const posture = talk.actOf(id, "posture")?.behavior.kind;
    if (posture?.case === "posture")
      blend(
        aim,
        POSTURES.get(posture.value.name) ?? {},
        1 - ramp(speed, 0.1, 0.5),
      );
    for (const channel of [
      "speech",
      "gesture",
      "head",
      "suffered",
      ...STREAMS,
    ] as const) {
      const act = talk.actOf(id, channel);
      const kind = act?.behavior.kind;
      if (!act || !kind) continue;
      if (kind.case === "speech") play(aim, SPEECH, act, time);
      if (kind.case === "gesture")
        play(aim, gestureNamed(kind.value.name), act, time);
      if (kind.case === "head")
        play(
          aim,
          HEAD_MOVEMENTS[
            kind.value.movement === Head_Movement.SHAKE ? "shake" : "nod"
          ],
          act,
          time,
        );
      if (
        kind.case === "action" &&
        (channel !== "suffered" || MUTUAL.has(kind.value.name))
      )
        play(aim, ACTIONS.get(kind.value.name), act, time);
    }
  }

  /** The feet step the way that the body moves, which may be sideways or back. */
  private walk(stance: Stance, { pose }: Figure): void {
    const stride = 0.6 + 0.6 * Math.min(this.speed, 3);
    this.phase += (2 * Math.PI * distance(this.last ?? pose, pose)) / stride;
    this.last = { x: pose.x, y: pose.y };
    const [walking, running] = [
      ramp(this.speed, 0.04, 0.35),
      ramp(this.speed, 1.8, 2.4),
    ];
    if (walking === 0) return;
    const bearing = this.direction - pose.heading;
    const reach = Math.min(stride / 4, 0.46) * Math.cos(this.phase);
    const [ahead, aside] = [
      reach * Math.cos(bearing),
      0.5 * reach * Math.sin(bearing),
    ];
    const lift = (0.09 + 0.24 * running) * Math.sin(this.phase);
    const legs: Change = {
      leftFootX: ahead,
      leftFootY: 0.1 + aside,
      leftFootZ: Math.max(0, -lift),
      rightFootX: -ahead,
      rightFootY: 0.1 + aside,
      rightFootZ: Math.max(0, lift),
    };
    blend(stance, legs, walking);
    stance.crouch += walking * (0.01 + 0.55 * reach * reach);
    stance.lean += walking * Math.cos(bearing) * (0.03 + 0.2 * running);

    // An arm that is busy does not swing.
    const free = (x: number, z: number) =>
      walking *
      (1 - ramp(Math.hypot(x - REST.leftX, z - REST.leftZ), 0.03, 0.15));
    const [forth, height] = [0.04 + 0.16 * running, -0.5 + 0.24 * running];
    blend(
      stance,
      right(forth + 0.55 * ahead, 0.24, height),
      free(stance.rightX, stance.rightZ),
    );
    blend(
      stance,
      left(forth - 0.55 * ahead, 0.24, height),
      free(stance.leftX, stance.leftZ),
    );
  }
}
