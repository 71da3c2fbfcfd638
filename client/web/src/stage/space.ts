import type { Scene } from "milieu/v1/frame_pb";
import { Vector3 } from "three";
import type { Point } from "../model/figures";

/**
 * Converts between Milieu's floor coordinates and three.js's, in which y is up.
 * The middle of the floor becomes the origin, because a GPU has only single
 * precision.
 */
export class Space {
  readonly origin: Point;

  constructor({ bounds }: Pick<Scene, "bounds">) {
    const { min = { x: 0, y: 0 }, max = min } = bounds ?? {};
    this.origin = { x: (min.x + max.x) / 2, y: (min.y + max.y) / 2 };
  }

  /**
   * Converts a point on the floor, and a height in metres, to three.js
   * coordinates.
   */
  toWorld({ x, y }: Point, height = 0): Vector3 {
    return new Vector3(x - this.origin.x, height, this.origin.y - y);
  }

  toFloor({ x, z }: Vector3): Point {
    return { x: x + this.origin.x, y: this.origin.y - z };
  }
}
