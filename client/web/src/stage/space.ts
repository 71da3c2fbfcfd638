import type { Scene } from "milieu/v1/frame_pb";
import { Vector3 } from "three";
import type { Point } from "../model/figures";

/**
 * Between the floor's metres and three.js's, where y is up. The floor's middle
 * becomes the origin, since a GPU has only single precision.
 */
export class Space {
  readonly origin: Point;

  constructor({ bounds }: Pick<Scene, "bounds">) {
    const { min = { x: 0, y: 0 }, max = min } = bounds ?? {};
    this.origin = { x: (min.x + max.x) / 2, y: (min.y + max.y) / 2 };
  }

  toWorld({ x, y }: Point, height = 0): Vector3 {
    return new Vector3(x - this.origin.x, height, this.origin.y - y);
  }

  toFloor({ x, z }: Vector3): Point {
    return { x: x + this.origin.x, y: this.origin.y - z };
  }
}
