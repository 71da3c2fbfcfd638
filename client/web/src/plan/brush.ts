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
