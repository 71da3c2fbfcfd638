// Computes one character's stance from its movement and its behaviours.
import { Head_Movement } from "milieu/v1/behavior_pb";
import { Expression } from "milieu/v1/emotion_pb";
import { distance, turn, type Figure, type Point } from "../model/figures";
import {
  STREAMS,
  type TimedBehavior,
  type SocialState,
} from "../model/social_state";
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

/** Simulated seconds over which a behaviour fades in, and fades out. */
const FADE = 0.18;
/**
 * The fraction of a turn of the gaze that the trunk makes. The head does the
 * rest.
 */
const TRUNK_SHARE = 0.3;

const FACES: Partial<Record<Expression, keyof Stance>> = {
  [Expression.FEAR]: "fear",
  [Expression.JOY]: "joy",
  [Expression.ANGER]: "anger",
  [Expression.SADNESS]: "sadness",
};

/** Blends a behaviour's motion into `stance`, as it is at simulated `time`. */
function play(
  stance: Stance,
  motion: Motion | undefined,
  { start, end }: TimedBehavior,
  time: number,
): void {
  const weight =
    ramp(time, start, start + FADE) * (1 - ramp(time, end - FADE, end));
  if (motion && weight > 0)
    blend(stance, motion(time - start, (time - start) / (end - start)), weight);
}

/** Animates one character, and keeps its smoothing state between pictures. */
export class Animator {
  /**
   * The displayed stance. It trails the target stance slightly, so that a
   * behaviour that is cut short does not jerk.
   */
  private readonly displayed = { ...REST };
  /** The phase of the walk cycle, in radians. One cycle is two steps. */
  private phase: number;
  /** The position in the previous picture. */
  private last?: Point;
  private speed = 0;
  private direction = 0;
  /**
   * True while the stance is still easing, so that the character must be
   * redrawn even if the world has not changed.
   */
  settling = false;

  constructor(readonly number: number) {
    this.phase = number;
  }

  /**
   * Returns the stance to draw at simulated `time`. `catchUp` is the fraction
   * of the way that the displayed stance moves towards its target, 0 to 1.
   */
  stanceOf(
    figure: Figure,
    social: SocialState,
    time: number,
    catchUp: number,
  ): Stance {
    const { x, y } = figure.state.velocity ?? { x: 0, y: 0 };
    const speed = Math.hypot(x, y);
    const direction = speed > 0.05 ? Math.atan2(y, x) : this.direction;
    const target = { ...REST };
    this.applyFace(target, figure, social);
    this.applyBehaviors(target, figure.state.id, social, time, speed);
    const gap =
      blend(this.displayed, target, 0) +
      Math.abs(speed - this.speed) +
      Math.abs(turn(this.direction, direction));
    this.settling = this.last !== undefined && gap > 0.01;
    const share = this.settling ? catchUp : 1;
    blend(this.displayed, target, share);
    this.speed = speed - (1 - share) * (speed - this.speed);
    this.direction = direction - (1 - share) * turn(this.direction, direction);

    const stance = { ...this.displayed };
    const neck = turn(figure.pose.heading, figure.pose.look);
    stance.twist += TRUNK_SHARE * neck;
    stance.yaw += (1 - TRUNK_SHARE) * neck;
    this.walk(stance, figure);
    return stance;
  }

  private applyFace(
    target: Stance,
    { state }: Figure,
    social: SocialState,
  ): void {
    const face = social.activeBehavior(state.id, "face")?.behavior.kind;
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
      if (key) target[key] = ramp(weight, 0.05, 0.7);
    }
    const mood = EMOTICONS.get(social.emoticonOf(state.id) ?? "")?.face;
    if (mood)
      blend(target, { anger: 0, joy: 0, sadness: 0, fear: 0, [mood]: 1 }, 0.9);
    target.mouth = 0.5 * target.fear;
    target.pitch = 0.2 * target.sadness;
    target.shrug = 0.03 * target.fear - 0.02 * target.sadness;
  }

  private applyBehaviors(
    target: Stance,
    id: string,
    social: SocialState,
    time: number,
    speed: number,
  ): void {
    const posture = social.activeBehavior(id, "posture")?.behavior.kind;
    if (posture?.case === "posture")
      blend(
        target,
        POSTURES.get(posture.value.name) ?? {},
        1 - ramp(speed, 0.1, 0.5),
      );
    for (const channel of [
      "speech",
      "gesture",
      "head",
      "received",
      ...STREAMS,
    ] as const) {
      const timed = social.activeBehavior(id, channel);
      const kind = timed?.behavior.kind;
      if (!timed || !kind) continue;
      if (kind.case === "speech") play(target, SPEECH, timed, time);
      if (kind.case === "gesture")
        play(target, gestureNamed(kind.value.name), timed, time);
      if (kind.case === "head")
        play(
          target,
          HEAD_MOVEMENTS[
            kind.value.movement === Head_Movement.SHAKE ? "shake" : "nod"
          ],
          timed,
          time,
        );
      if (
        kind.case === "action" &&
        (channel !== "received" || MUTUAL.has(kind.value.name))
      )
        play(target, ACTIONS.get(kind.value.name), timed, time);
    }
  }

  /**
   * Adds the walk cycle. The feet step in the direction of movement, which may
   * be sideways or backwards.
   */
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

    // An arm swings only if no behaviour has moved it from its rest position.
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
