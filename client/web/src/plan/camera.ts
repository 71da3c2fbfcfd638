import type { Point } from "../model/figures";

/**
 * The limits of the zoom, in pixels per metre. At the minimum, the largest
 * possible floor fits on a phone.
 */
const MIN_SCALE = 0.02;
const MAX_SCALE = 600;
/** The margin around a floor that is fitted to the canvas, in pixels. */
const MARGIN = 44;

/** Maps metres on the floor, with y up, to CSS pixels on the canvas, with y down. */
export class Camera {
  width = 0;
  height = 0;
  /** The zoom, in pixels per metre. */
  scale = 1;
  private centre: Point = { x: 0, y: 0 };

  toScreen({ x, y }: Point): Point {
    return {
      x: this.width / 2 + (x - this.centre.x) * this.scale,
      y: this.height / 2 - (y - this.centre.y) * this.scale,
    };
  }

  toFloor({ x, y }: Point): Point {
    return {
      x: this.centre.x + (x - this.width / 2) / this.scale,
      y: this.centre.y - (y - this.height / 2) / this.scale,
    };
  }

  /** Whether a point on the screen is within `margin` pixels of the canvas. */
  shows({ x, y }: Point, margin: number): boolean {
    return (
      x > -margin &&
      y > -margin &&
      x < this.width + margin &&
      y < this.height + margin
    );
  }

  /**
   * Centres the box from `min` to `max`, and zooms so that it fills the canvas.
   */
  fit(min: Point, max: Point, margin = MARGIN): void {
    this.centre = { x: (min.x + max.x) / 2, y: (min.y + max.y) / 2 };
    this.setScale(
      Math.min(
        (this.width - 2 * margin) / (max.x - min.x),
        (this.height - 2 * margin) / (max.y - min.y),
      ),
    );
  }

  /** Moves the picture by a number of pixels. */
  pan(right: number, down: number): void {
    this.centre = this.toFloor({
      x: this.width / 2 - right,
      y: this.height / 2 - down,
    });
  }

  /**
   * Zooms by `factor`, and keeps the point under `anchor` (in pixels) in place.
   */
  zoom(
    factor: number,
    anchor = { x: this.width / 2, y: this.height / 2 },
  ): void {
    const held = this.toFloor(anchor);
    this.setScale(this.scale * factor);
    const moved = this.toScreen(held);
    this.pan(anchor.x - moved.x, anchor.y - moved.y);
  }

  private setScale(scale: number): void {
    this.scale = Math.max(MIN_SCALE, Math.min(scale, MAX_SCALE));
  }
}
