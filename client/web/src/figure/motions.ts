// The animation of each built-in action, gesture and posture.
import {
  both,
  left,
  ramp,
  right,
  swing,
  type Change,
  type Motion,
} from "./stance";

const CROSSED: Change = {
  ...right(0.19, -0.12, -0.2),
  ...left(0.16, -0.12, -0.25),
  elbows: 0.6,
};
const FRONT_FOOT: Change = {
  leftFootX: 0.22,
  rightFootX: -0.14,
  crouch: 0.022,
};

/**
 * The progress of a blow, 0 to 1, given the fraction of the action that has
 * passed. It stays at 0 for the wind-up, and reaches 1 at the halfway point.
 */
function strike(share: number): number {
  return ramp(share, 0.28, 0.5);
}

/** How far the mouth is open while talking, `seconds` into the behaviour. */
function chatter(seconds: number): number {
  return 0.35 + 0.35 * swing(seconds, 4.3) * swing(seconds, 0.9);
}

const talk: Motion = (t) => ({
  ...right(0.3, 0.22 + 0.04 * swing(t, 0.7), -0.26 + 0.06 * swing(t, 1.9)),
  mouth: chatter(t),
});
const explain: Motion = (t) => ({
  ...both(0.32, 0.3 + 0.08 * swing(t, 0.8), -0.22 + 0.04 * swing(t, 1.6)),
  mouth: chatter(t),
});
const chop: Motion = (t) => ({
  ...right(0.38, 0.14, -0.06 + 0.16 * swing(t, 2.2)),
  lean: 0.1,
});
const point: Motion = (t) => ({
  ...right(0.52 + 0.05 * swing(t, 2.5), 0.12, 0.04),
  finger: 1,
  twist: 0.25,
});
const nod: Motion = (t) => ({ pitch: 0.14 + 0.2 * swing(t, 2.2) });
const shake: Motion = (t) => ({ yaw: 0.45 * swing(t, 2.2) });

const TALK: Record<string, Motion> = {
  talk,
  explain,
  argue: (t, share) => ({
    ...chop(t, share),
    ...left(0, 0.2, -0.42),
    elbows: 0.7,
    anger: 0.7,
    mouth: chatter(t) + 0.2,
  }),
  shout: (t) => ({
    ...both(-0.12, 0.3, -0.45),
    ...FRONT_FOOT,
    lean: 0.34 + 0.04 * swing(t, 3),
    pitch: -0.38,
    anger: 1,
    mouth: 1,
  }),
  whisper: (t) => ({
    ...right(0.19, 0.07, 0.13),
    lean: 0.26,
    tilt: 0.1,
    pitch: -0.15,
    mouth: 0.4 * chatter(t),
  }),
  point: (t, share) => ({
    ...point(t, share),
    lean: 0.12,
    anger: 0.8,
    mouth: chatter(t),
  }),
  point_away: () => ({
    ...right(0.08, 0.75, 0.14),
    finger: 1,
    anger: 0.6,
    yaw: -0.3,
  }),
  point_self: () => ({ ...right(0.16, -0.02, -0.1), elbows: 0.6, lean: -0.07 }),
  shrug: () => ({
    ...both(0.2, 0.46, -0.14),
    elbows: 0,
    shrug: 0.07,
    roll: 0.22,
    sadness: 0.4,
  }),
  wave: (t) => ({
    ...right(0.12, 0.38 + 0.12 * swing(t, 2.2), 0.36),
    joy: 0.8,
  }),
  beckon: (t) => ({
    ...right(0.34 + 0.14 * swing(t, 1.8), 0.16, 0.02 - 0.07 * swing(t, 1.8)),
    finger: 1,
  }),
  dismiss: (_, share) => ({
    ...right(0.3, -0.05 + 0.6 * strike(share), 0),
    yaw: 0.6,
    pitch: -0.15,
    anger: 0.5,
  }),
};

const PEACE: Record<string, Motion> = {
  calm_down: (t) => ({
    ...both(0.42, 0.24, -0.16 + 0.1 * swing(t, 0.8)),
    lean: 0.06,
    mouth: 0.6 * chatter(t),
  }),
  open_hands: () => ({ ...both(0.26, 0.46, -0.3), roll: 0.1 }),
  apologise: () => ({
    ...right(0.15, -0.06, -0.12),
    elbows: 0.5,
    lean: 0.32,
    pitch: 0.3,
    sadness: 0.8,
  }),
  plead: (t) => ({
    ...both(0.27, 0.03, -0.02 + 0.03 * swing(t, 2)),
    crouch: 0.09,
    lean: 0.14,
    pitch: -0.25,
    sadness: 1,
  }),
  offer: () => ({ ...right(0.5, 0.14, -0.2), lean: 0.1, joy: 0.6 }),
  kneel: () => ({
    crouch: 0.43,
    leftFootX: 0.4,
    rightFootX: -0.44,
    ...both(0.4, 0.08, -0.02),
    pitch: -0.35,
  }),
};

const OUTBURSTS: Record<string, Motion> = {
  arms_akimbo: () => ({
    ...both(0.02, 0.19, -0.42),
    elbows: 1,
    leftFootY: 0.19,
    rightFootY: 0.19,
    pitch: -0.1,
    anger: 0.6,
  }),
  arms_crossed: () => ({ ...CROSSED, lean: -0.06, anger: 0.4 }),
  arms_outstretched: () => ({
    ...both(0.04, 0.75, -0.02),
    leftFootY: 0.22,
    rightFootY: 0.22,
  }),
  threaten: (t) => ({
    ...right(0.3 + 0.06 * swing(t, 4), 0.2, 0.28),
    ...FRONT_FOOT,
    lean: 0.16,
    anger: 1,
    mouth: 0.6,
  }),
  hysterics: (t) => ({
    ...right(0.1, 0.3 + 0.13 * swing(t, 3), 0.46),
    ...left(0.1, 0.3 - 0.13 * swing(t, 3.4), 0.46),
    tilt: 0.12 * swing(t, 1.5),
    pitch: -0.3,
    anger: 0.7,
    mouth: 1,
  }),
  stamp: (t) => ({
    rightFootX: 0.1,
    rightFootZ: 0.28 * Math.abs(swing(t, 1)),
    ...both(0, 0.33, -0.42),
    anger: 1,
  }),
  cry: (t) => ({
    ...both(0.21, 0.06, 0.12),
    lean: 0.18,
    pitch: 0.4,
    shrug: 0.03 + 0.02 * swing(t, 3),
    sadness: 1,
    eyesShut: 1,
  }),
  facepalm: () => ({
    ...right(0.22, 0.02, 0.19),
    pitch: 0.45,
    lean: 0.08,
    eyesShut: 1,
  }),
  scratch_head: (t) => ({
    ...right(-0.08, 0.13, 0.28 + 0.03 * swing(t, 4)),
    elbows: 1,
    roll: -0.2,
    sadness: 0.3,
  }),
  applaud: (t) => ({ ...both(0.3, 0.1 + 0.07 * swing(t, 3), -0.08), joy: 0.8 }),
  cheer: (t) => ({
    ...both(0.05, 0.38, 0.52),
    crouch: -0.1 * Math.abs(swing(t, 1)),
    pitch: -0.25,
    joy: 1,
    mouth: 0.9,
  }),
  laugh: (t) => ({
    ...both(0.16, 0.1, -0.38),
    elbows: 0.6,
    lean: -0.14 + 0.08 * swing(t, 2.5),
    pitch: -0.35,
    joy: 1,
    mouth: 0.8,
    eyesShut: 0.7,
  }),
  mock: (t) => ({
    ...both(0.05, 0.23 + 0.04 * swing(t, 4), 0.22),
    elbows: 1,
    roll: 0.25 * swing(t, 1.5),
    lean: 0.15,
    joy: 0.7,
    anger: 0.4,
    mouth: 0.7,
  }),
  phone: (t) => ({
    ...right(0.06, 0.16, 0.15),
    phone: 1,
    roll: 0.18,
    mouth: chatter(t),
  }),
};

const REACTIONS: Record<string, Motion> = {
  flinch: () => ({
    ...right(0.25, -0.02, 0.26),
    ...left(0.27, 0.02, 0.12),
    elbows: 0.6,
    crouch: 0.1,
    lunge: -0.08,
    lean: -0.1,
    pitch: 0.3,
    fear: 1,
    eyesShut: 0.8,
  }),
  hold_cheek: () => ({
    ...left(0.12, 0.11, 0.15),
    yaw: -0.4,
    roll: 0.2,
    lean: -0.08,
    sadness: 0.6,
    fear: 0.6,
    mouth: 0.4,
  }),
  double_over: () => ({
    ...both(0.14, 0.07, -0.38),
    elbows: 0.6,
    lean: 0.85,
    lunge: -0.14,
    crouch: 0.14,
    sadness: 1,
    eyesShut: 1,
    mouth: 0.6,
  }),
  stagger: (t) => ({
    ...right(0.15, 0.6, 0.1 + 0.2 * swing(t, 2)),
    ...left(0.15, 0.6, 0.1 - 0.2 * swing(t, 2)),
    lean: -0.32,
    leftFootX: 0.25,
    leftFootZ: 0.12,
    rightFootX: -0.2,
    crouch: 0.05,
    fear: 1,
    mouth: 0.7,
  }),
  stand_firm: () => ({
    ...both(0.1, 0.32, -0.42),
    leftFootY: 0.24,
    rightFootY: 0.24,
    crouch: 0.09,
    lean: 0.12,
    anger: 0.6,
  }),
  jump_back: (_, share) => ({
    ...both(0.3, 0.26, 0.06),
    crouch: -0.2 * Math.sin(Math.PI * share),
    lean: -0.22,
    fear: 1,
    mouth: 0.6,
  }),
};

const HEAD: Record<string, Motion> = {
  nod,
  shake_head: shake,
  listen: () => ({ roll: 0.28, pitch: 0.06 }),
  glare: () => ({ pitch: 0.24, anger: 1 }),
  look_away: () => ({ yaw: 1.05, pitch: -0.12 }),
  look_down: () => ({ pitch: 0.6, sadness: 0.8 }),
  roll_eyes: (_, share) => ({
    pitch: -0.5 * Math.sin(Math.PI * share),
    roll: 0.3 * Math.cos(Math.PI * share),
    eyesShut: 0.4,
  }),
  sigh: (_, share) => ({
    pitch: -0.2 + 0.6 * strike(share),
    shrug: 0.04 - 0.08 * strike(share),
    sadness: 0.6,
    eyesShut: 0.8,
  }),
  gasp: () => ({ pitch: -0.3, shrug: 0.04, fear: 1, mouth: 1 }),
};

const PAIRED: Record<string, Motion> = {
  handshake: (t) => ({
    ...right(0.44, 0.02, -0.28 + 0.04 * swing(t, 2.5)),
    lean: 0.1,
    joy: 0.7,
  }),
  hug: (t) => ({
    ...right(0.46, 0.2, 0.02),
    ...left(0.46, 0.2, -0.16),
    elbows: 1,
    lunge: 0.1,
    lean: 0.1,
    tilt: 0.14 + 0.04 * swing(t, 0.6),
    joy: 1,
    eyesShut: 1,
  }),
  kiss: () => ({
    ...both(0.4, 0.2, -0.16),
    elbows: 0.8,
    lunge: 0.04,
    lean: 0.16,
    pitch: -0.15,
    roll: 0.25,
    joy: 0.7,
    eyesShut: 1,
  }),
  try_kiss: () => ({
    ...both(0.2, 0.36, -0.32),
    lean: 0.36,
    pitch: -0.4,
    rightFootX: -0.25,
    rightFootZ: 0.1,
    mouth: 0.25,
    eyesShut: 1,
  }),
  caress: (t) => ({
    ...right(0.48, 0.2, -0.14 + 0.1 * swing(t, 0.8)),
    lunge: 0.06,
    lean: 0.1,
    roll: 0.2,
    joy: 0.7,
  }),
  pat: (t) => ({
    ...right(0.52, 0.18, 0.14 + 0.05 * swing(t, 2.5)),
    lunge: 0.1,
    lean: 0.14,
    joy: 0.5,
  }),
  take_hand: () => ({
    ...both(0.4, 0.07, -0.3),
    lunge: 0.06,
    lean: 0.14,
    joy: 0.6,
  }),
  grab: (_, share) => ({
    ...right(0.54 - 0.12 * strike(share), 0.2, -0.1),
    ...FRONT_FOOT,
    lunge: 0.12,
    lean: 0.2 - 0.2 * strike(share),
    anger: 1,
  }),
  slap: (_, share) => ({
    ...right(0.05 + 0.45 * strike(share), 0.62 - 0.62 * strike(share), 0.3),
    ...FRONT_FOOT,
    elbows: 0.8,
    twist: -0.5 + strike(share),
    lunge: 0.12 * strike(share),
    lean: 0.14,
    anger: 1,
  }),
  hit: (t) => ({
    ...right(0.38 + 0.17 * swing(t, 2.5), 0.12, 0.06),
    ...left(0.38 - 0.17 * swing(t, 2.5), 0.12, 0.06),
    ...FRONT_FOOT,
    twist: 0.25 * swing(t, 2.5),
    lean: 0.18,
    anger: 1,
    mouth: 0.6,
  }),
  kick: (_, share) => ({
    rightFootX: -0.35 + strike(share),
    rightFootZ: 0.28,
    ...both(0, 0.5, -0.25),
    lean: 0.1 - 0.35 * strike(share),
    anger: 1,
  }),
  push: (_, share) => ({
    ...both(0.22 + 0.33 * strike(share), 0.16, 0),
    ...FRONT_FOOT,
    lunge: 0.16 * strike(share),
    lean: 0.26 * strike(share),
    anger: 1,
    mouth: 0.5,
  }),
  try_push: (t) => ({
    ...both(0.42, 0.15, 0.08),
    leftFootX: -0.1,
    rightFootX: -0.4 + 0.06 * swing(t, 3),
    crouch: 0.1,
    lean: 0.36,
    anger: 0.8,
    eyesShut: 0.8,
  }),
  wrestle: (t) => ({
    ...both(0.44, 0.2, 0.12),
    ...FRONT_FOOT,
    elbows: 1,
    crouch: 0.13,
    lean: 0.24,
    twist: 0.3 * swing(t, 1.1),
    tilt: 0.16 * swing(t, 0.8),
    anger: 1,
    mouth: 0.5,
  }),
};

/** The animation of each built-in action, by the action's id. */
export const ACTIONS: ReadonlyMap<string, Motion> = new Map(
  Object.entries({
    ...TALK,
    ...PEACE,
    ...OUTBURSTS,
    ...REACTIONS,
    ...HEAD,
    ...PAIRED,
  }),
);

/** The actions that represent speaking, and so get a speech bubble. */
export const SPOKEN: ReadonlySet<string> = new Set([
  "talk",
  "explain",
  "argue",
  "shout",
  "whisper",
]);

/**
 * The actions that their target performs too. The target's own action, if it
 * has one, takes precedence.
 */
export const MUTUAL: ReadonlySet<string> = new Set([
  "handshake",
  "hug",
  "kiss",
  "take_hand",
  "wrestle",
]);

export const SPEECH: Motion = (t) => ({
  mouth: chatter(t),
  pitch: 0.04 * swing(t, 1.3),
});
export const HEAD_MOVEMENTS = { nod, shake };

const GESTURES = new Map(Object.entries({ open_hands: explain, chop, point }));

/** The animation for a Gesture.name. Unknown names get the beat gesture. */
export function gestureNamed(name: string): Motion {
  return GESTURES.get(name) ?? talk;
}

export const POSTURES: ReadonlyMap<string, Change> = new Map([
  [
    "weight_left",
    {
      sway: 0.05,
      tilt: 0.06,
      crouch: 0.01,
      rightFootX: 0.09,
      rightFootY: 0.15,
    },
  ],
  [
    "weight_right",
    {
      sway: -0.05,
      tilt: -0.06,
      crouch: 0.01,
      leftFootX: 0.09,
      leftFootY: 0.15,
    },
  ],
  ["arms_crossed", CROSSED],
]);
