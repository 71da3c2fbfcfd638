import type { Figure, Point } from "../model/figures";
import type { Camera } from "./camera";
import type { Palette } from "./palette";

/**
 * The context that every layer of the plan draws with. It works in CSS pixels.
 */
export interface Brush {
  context: CanvasRenderingContext2D;
  camera: Camera;
  palette: Palette;
}

/**
 * A character in view, with its position on the canvas and its radius (`size`)
 * in pixels.
 */
export interface ScreenFigure extends Point {
  figure: Figure;
  size: number;
  colour: string;
}

/** Resizes `canvas` to the camera, clears it, and returns a brush for it. */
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
  // Reset the drawing state, so that line styles do not carry over from the
  // previous picture.
  context.restore();
  context.save();
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, camera.width, camera.height);
  return { context, camera, palette };
}
