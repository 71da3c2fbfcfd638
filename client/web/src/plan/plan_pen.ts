import type { Point } from "../model/figures";
import type { Ink, Pen } from "../overlays/pen";
import type { Brush } from "./brush";

/** Draws overlays on the plan's 2D canvas. */
export class PlanPen implements Pen {
  constructor(private readonly brush: Brush) {}

  ring(
    centre: Point,
    inner: number,
    outer: number,
    ink: Ink,
    [from, to]: readonly [number, number] = [0, 2 * Math.PI],
  ): void {
    const { context, camera } = this.brush;
    const { x, y } = camera.toScreen(centre);
    context.beginPath();
    context.arc(x, y, outer * camera.scale, -from, -to, true);
    context.arc(x, y, inner * camera.scale, -to, -from);
    this.fill(ink);
  }

  line(from: Point, to: Point, width: number, [colour, alpha]: Ink): void {
    const { context, camera } = this.brush;
    this.trace([from, to]);
    context.save();
    context.globalAlpha = alpha;
    context.strokeStyle = colour;
    context.lineWidth = Math.max(width * camera.scale, 1);
    context.stroke();
    context.restore();
  }

  polygon(corners: Point[], ink: Ink): void {
    this.trace(corners);
    this.fill(ink);
  }

  private trace(points: Point[]): void {
    const { context, camera } = this.brush;
    context.beginPath();
    for (const point of points) {
      const { x, y } = camera.toScreen(point);
      context.lineTo(x, y);
    }
  }

  private fill([colour, alpha]: Ink): void {
    const { context } = this.brush;
    context.globalAlpha = alpha;
    context.fillStyle = colour;
    context.fill();
    context.globalAlpha = 1;
  }
}
