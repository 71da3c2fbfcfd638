// A body's pose as numbers that can be blended. Lengths are metres, angles radians.

export const REST = {
  // The hands, from between the shoulders: ahead, outwards and up.
  rightX: 0.03,
  rightY: 0.24,
  rightZ: -0.53,
  leftX: 0.03,
  leftY: 0.24,
  leftZ: -0.53,
  /** 0 keeps the elbows in, and 1 sticks them out. */
  elbows: 0.15,
  // The feet, from the floor under the body, likewise.
  rightFootX: 0,
  rightFootY: 0.1,
  rightFootZ: 0,
  leftFootX: 0,
  leftFootY: 0.1,
  leftFootZ: 0,
  // The hips: ahead, to the left and down. Below 0 the body leaves the floor.
  lunge: 0,
  sway: 0,
  crouch: 0,
  // The trunk: ahead, to the left, and to the right side.
  lean: 0,
  twist: 0,
  tilt: 0,
  shrug: 0,
  // The head: down, to the left, and to the right side.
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
  // What the right hand shows, if above a half.
  finger: 0,
  phone: 0,
};

export type Stance = typeof REST;
export type Change = Partial<Stance>;
/** A change at a number of seconds, which is a share of its whole length. */
export type Motion = (seconds: number, share: number) => Change;

export function right(rightX: number, rightY: number, rightZ: number): Change {
  return { rightX, rightY, rightZ };
}

export function left(leftX: number, leftY: number, leftZ: number): Change {
  return { leftX, leftY, leftZ };
}

export function both(x: number, y: number, z: number): Change {
  return { ...right(x, y, z), ...left(x, y, z) };
}

/** Swings between -1 and 1, so many times a second. */
export function swing(seconds: number, hertz: number): number {
  return Math.sin(2 * Math.PI * hertz * seconds);
}

/** Eases from 0 at `from` to 1 at `to`. */
export function ramp(value: number, from: number, to: number): number {
  const share = Math.max(0, Math.min((value - from) / (to - from), 1));
  return share * share * (3 - 2 * share);
}

/** Moves `stance` a share of the way to `change`, and gives the largest gap that is left. */
export function blend(stance: Stance, change: Change, share: number): number {
  let largest = 0;
  for (const key of Object.keys(change) as (keyof Stance)[]) {
    const gap = (1 - share) * ((change[key] ?? 0) - stance[key]);
    stance[key] = (change[key] ?? 0) - gap;
    largest = Math.max(largest, Math.abs(gap));
  }
  return largest;
}
