// A body's joint positions, as numbers that can be blended. Lengths are in
// metres, and angles in radians.

/**
 * The stance of a body at rest. Its keys are all the values that can be
 * animated.
 */
export const REST = {
  // The hands, relative to the point between the shoulders. X is ahead, Y
  // outwards and Z up.
  rightX: 0.03,
  rightY: 0.24,
  rightZ: -0.53,
  leftX: 0.03,
  leftY: 0.24,
  leftZ: -0.53,
  /** 0 keeps the elbows in, and 1 sticks them out. */
  elbows: 0.15,
  // The feet, relative to the floor under the body, with the same axes.
  rightFootX: 0,
  rightFootY: 0.1,
  rightFootZ: 0,
  leftFootX: 0,
  leftFootY: 0.1,
  leftFootZ: 0,
  // The offset of the hips: `lunge` ahead, `sway` to the left and `crouch`
  // down. A negative `crouch` lifts the body off the floor.
  lunge: 0,
  sway: 0,
  crouch: 0,
  // The trunk: `lean` bends it forwards, `twist` turns it left, and `tilt`
  // bends it to the right. `shrug` raises the shoulders.
  lean: 0,
  twist: 0,
  tilt: 0,
  shrug: 0,
  // The head: `pitch` nods it down, `yaw` turns it left, and `roll` tilts it to
  // the right.
  pitch: 0,
  yaw: 0,
  roll: 0,
  // The face, each from 0 to 1.
  anger: 0,
  joy: 0,
  sadness: 0,
  fear: 0,
  mouth: 0,
  eyesShut: 0,
  // If above 0.5, the right hand points a finger or holds a phone.
  finger: 0,
  phone: 0,
};

export type Stance = typeof REST;
/** Target values for some of a stance's keys. */
export type Change = Partial<Stance>;
/**
 * An animation. It returns the target values at `seconds` after its start.
 * `share` is the fraction of its duration that has passed, 0 to 1.
 */
export type Motion = (seconds: number, share: number) => Change;

/** Places the right hand. */
export function right(rightX: number, rightY: number, rightZ: number): Change {
  return { rightX, rightY, rightZ };
}

/** Places the left hand. */
export function left(leftX: number, leftY: number, leftZ: number): Change {
  return { leftX, leftY, leftZ };
}

/** Places both hands, as mirror images. */
export function both(x: number, y: number, z: number): Change {
  return { ...right(x, y, z), ...left(x, y, z) };
}

/** A sine wave between -1 and 1, with a frequency of `hertz`. */
export function swing(seconds: number, hertz: number): number {
  return Math.sin(2 * Math.PI * hertz * seconds);
}

/** Smoothstep: eases from 0 when `value` is `from` to 1 when it is `to`. */
export function ramp(value: number, from: number, to: number): number {
  const share = Math.max(0, Math.min((value - from) / (to - from), 1));
  return share * share * (3 - 2 * share);
}

/**
 * Moves `stance` towards `change` by the fraction `share`. Returns the largest
 * difference that remains.
 */
export function blend(stance: Stance, change: Change, share: number): number {
  let largest = 0;
  for (const key of Object.keys(change) as (keyof Stance)[]) {
    const gap = (1 - share) * ((change[key] ?? 0) - stance[key]);
    stance[key] = (change[key] ?? 0) - gap;
    largest = Math.max(largest, Math.abs(gap));
  }
  return largest;
}
