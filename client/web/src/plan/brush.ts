import type { Figure, Point } from "../model/figures";
import type { Camera } from "./camera";
import type { Palette } from "./palette";

/** What every layer of the plan draws with. Its units are CSS pixels. */
export interface Brush {
  context: CanvasRenderingContext2D;
  camera: Camera;
  palette: Palette;
}

/** A figure that is in view: where, and its radius in pixels. */
export interface Sighting extends Point {
  figure: Figure;
  size: number;
  colour: string;
}

/** Gives `canvas` the camera's size, and a brush for it. */
export function clear(
  canvas: HTMLCanvasElement,
  camera: Camera,
  palette: Palette,
): Brush {
  const width = Math.round(camera.width * devicePixelRatio);
  const height = Math.round(camera.height * devicePixelRatio);
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser cannot draw on a canvas.");
  // No picture inherits the line styles that the last one left.
  context.restore();
  context.save();
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, camera.width, camera.height);
  return { context, camera, palette };
}
