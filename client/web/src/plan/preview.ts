import type { Scene } from "milieu/v1/frame_pb";
import { World } from "../model/world";
import { clear } from "./brush";
import { Camera } from "./camera";
import { drawScene } from "./draw_scene";
import { readPalette } from "./palette";

/** Draws a scene's floor to fill `canvas`. A small canvas gets no labels. */
export function drawPreview(canvas: HTMLCanvasElement, scene: Scene): void {
  const camera = new Camera();
  [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
  const { min, max } = scene.bounds ?? {};
  const small = camera.height < 200;
  if (min && max) camera.fit(min, max, small ? 10 : undefined);
  drawScene(
    clear(canvas, camera, readPalette()),
    Object.assign(new World(), { scene }),
    !small,
  );
}
