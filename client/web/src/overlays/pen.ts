import type { Point } from "../model/figures";

/** A colour as #rrggbb, and how opaque it is. */
export type Ink = readonly [colour: string, alpha: number];

/** Draws on the floor of the plan or of the 3D scene, in metres and radians. */
export interface Pen {
  /** By default all the way round. */
  ring(
    centre: Point,
    inner: number,
    outer: number,
    ink: Ink,
    arc?: readonly [from: number, to: number],
  ): void;
  line(from: Point, to: Point, width: number, ink: Ink): void;
  /** A convex one. */
  polygon(corners: Point[], ink: Ink): void;
}
