// The characters as they are drawn, interpolated between frames.
import type { CharacterState, Frame } from "milieu/v1/frame_pb";

/** Radians per degree. */
export const RADIANS = Math.PI / 180;
/** The furthest that the head turns from the body's heading, in radians. */
const NECK_RANGE = 85 * RADIANS;

export interface Point {
  x: number;
  y: number;
}

/**
 * A position in metres, with the directions of the body (`heading`) and the
 * head (`look`) in radians anticlockwise from +x.
 */
export interface Pose extends Point {
  heading: number;
  look: number;
}

/** One character as it is drawn. */
export interface Figure {
  /** The character's state in the newest frame. */
  state: CharacterState;
  /** The pose to draw now, interpolated between `from` and `to`. */
  pose: Pose;
  from: Pose;
  to: Pose;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/**
 * The point that is `length` away from `from`, in the direction `angle`
 * (radians).
 */
export function along(from: Point, angle: number, length: number): Point {
  return {
    x: from.x + length * Math.cos(angle),
    y: from.y + length * Math.sin(angle),
  };
}

/** The shortest signed rotation from one angle to another, in radians. */
export function turn(from: number, to: number): number {
  return to - from - 2 * Math.PI * Math.round((to - from) / (2 * Math.PI));
}

/** All characters, with poses that glide from each frame to the next. */
export class Figures {
  byId = new Map<string, Figure>();
  /**
   * The simulated time that the interpolated poses correspond to, in seconds.
   */
  time = 0;
  /** Increases whenever the poses change, so that views know when to redraw. */
  revision = 0;
  private times = { from: 0, to: 0 };
  private glideStart = 0;
  private glideMs = 0;
  private gliding = false;

  /**
   * Starts interpolating towards `frame`, to reach it `glideMs` milliseconds
   * after `now`.
   */
  aim(frame: Frame, now: number, glideMs: number): void {
    this.advance(now);
    const previous = this.byId;
    this.byId = new Map();
    for (const state of frame.characters) {
      const { x, y } = state.position ?? { x: 0, y: 0 };
      const heading = state.heading * RADIANS;
      const to = { x, y, heading, look: heading };
      const known = previous.get(state.id);
      const from = known?.state.number === state.number ? known.pose : to;
      this.byId.set(state.id, { state, pose: { ...from }, from, to });
    }
    for (const figure of this.byId.values()) this.turnHead(figure);
    this.times = {
      from: previous.size > 0 ? Math.min(this.time, frame.time) : frame.time,
      to: frame.time,
    };
    this.glideStart = now;
    this.glideMs = glideMs;
    this.gliding = true;
  }

  /**
   * Interpolates every pose to the time `now`, in milliseconds. Returns true if
   * any pose may have changed.
   */
  advance(now: number): boolean {
    if (!this.gliding) return false;
    const elapsed = Math.max(now - this.glideStart, 0);
    this.gliding = elapsed < this.glideMs;
    const part = this.gliding ? elapsed / this.glideMs : 1;
    this.time = this.times.from + part * (this.times.to - this.times.from);
    this.revision++;
    for (const { pose, from, to } of this.byId.values()) {
      pose.x = from.x + part * (to.x - from.x);
      pose.y = from.y + part * (to.y - from.y);
      pose.heading = from.heading + part * turn(from.heading, to.heading);
      pose.look = from.look + part * turn(from.look, to.look);
    }
    return true;
  }

  /** The figure nearest to `point`, if one is within `reach` metres. */
  nearest(point: Point, reach: number): Figure | undefined {
    let best: Figure | undefined;
    for (const figure of this.byId.values()) {
      const gap = distance(figure.pose, point);
      if (gap <= reach) [best, reach] = [figure, gap];
    }
    return best;
  }

  private turnHead({ state: { gaze }, to }: Figure): void {
    if (!gaze?.target.case) return;
    const target =
      gaze.target.case === "point"
        ? gaze.target.value
        : this.byId.get(gaze.target.value)?.to;
    if (!target) return;
    const bearing = Math.atan2(target.y - to.y, target.x - to.x);
    const neck = turn(to.heading, bearing + gaze.offset * RADIANS);
    to.look = to.heading + Math.max(-NECK_RANGE, Math.min(neck, NECK_RANGE));
  }
}
