import type { Point } from "../model/figures";

/** A colour as #rrggbb, and its opacity from 0 to 1. */
export type Ink = readonly [colour: string, alpha: number];

/** Draws on the floor of the plan or of the 3D scene, in metres and radians. */
export interface Pen {
  /**
   * Fills the band between the radii `inner` and `outer`. `arc` limits it to a
   * range of angles.
   */
  ring(
    centre: Point,
    inner: number,
    outer: number,
    ink: Ink,
    arc?: readonly [from: number, to: number],
  ): void;
  line(from: Point, to: Point, width: number, ink: Ink): void;
  /** Fills a convex polygon. */
  polygon(corners: Point[], ink: Ink): void;
}
