// The 2D view of the floor from above. The static scene and the characters are
// on separate canvases, and each is redrawn only when it has changed.
import { find } from "../dom";
import { distance, type Point } from "../model/figures";
import { nearestLine } from "../model/lines";
import type { World } from "../model/world";
import type { ViewContext, View } from "../view";
import { clear } from "./brush";
import { Camera } from "./camera";
import { drawPeople } from "./draw_people";
import { drawScene } from "./draw_scene";
import { listen, type Gestures } from "./gestures";
import { readPalette } from "./palette";
import { PlanPen } from "./plan_pen";

/**
 * A click selects the nearest character within the larger of these two
 * distances.
 */
const REACH_PIXELS = 16;
const REACH_METRES = 0.4;
/**
 * A click picks a door instead, if the door is nearer and within this many
 * pixels.
 */
const DOOR_REACH_PIXELS = 10;

export class PlanView implements Gestures, View {
  readonly ahead = Math.PI / 2;
  private readonly world: World;
  private readonly sceneCanvas = find("scene", HTMLCanvasElement);
  private readonly canvas = find("plan", HTMLCanvasElement);
  private readonly camera = new Camera();
  private readonly palette = readPalette();
  private pointer?: Point;
  /**
   * True while the view refits the floor on every resize. Panning or zooming
   * ends that.
   */
  private fitted = true;
  private sceneStale = false;
  private peopleStale = false;
  private drawnClosedDoors?: ReadonlySet<string>;
  private drawnScene?: World["scene"];
  private drawnRevision = -1;
  private drawnInner: World["inner"];

  constructor(private readonly viewContext: ViewContext) {
    this.world = viewContext.world;
    listen(this.canvas, this);
    viewContext.selection.onChange(() => (this.peopleStale = true));
    viewContext.overlays.onChange(() => (this.peopleStale = true));
    new ResizeObserver(() => this.showScene()).observe(this.canvas);
  }

  /** Call when the scene or the canvas's size has changed. */
  private showScene(): void {
    this.drawnScene = this.world.scene;
    this.camera.width = this.canvas.clientWidth;
    this.camera.height = this.canvas.clientHeight;
    const { min, max } = this.world.scene.bounds ?? {};
    if (!min || !max) return;
    if (this.fitted) this.camera.fit(min, max);
    this.sceneStale = true;
  }

  pan(right: number, down: number): void {
    this.camera.pan(right, down);
    this.fitted = false;
    this.showScene();
  }

  zoom(factor: number, anchor?: Point): void {
    this.camera.zoom(factor, anchor);
    this.fitted = false;
    this.showScene();
  }

  fit(): void {
    this.fitted = true;
    this.showScene();
  }

  click(point?: Point): void {
    this.viewContext.pick({
      character: this.idAt(point),
      door: this.doorAt(point),
      point: point && this.camera.toFloor(point),
    });
  }

  hover(point?: Point): void {
    this.pointer = point;
    this.peopleStale = true;
  }

  private idAt(point?: Point): string {
    if (!point) return "";
    const reach = Math.max(REACH_METRES, REACH_PIXELS / this.camera.scale);
    return (
      this.world.figures.nearest(this.camera.toFloor(point), reach)?.state.id ??
      ""
    );
  }

  private doorAt(point?: Point): string {
    if (!point) return "";
    const spot = this.camera.toFloor(point);
    const limit = DOOR_REACH_PIXELS / this.camera.scale;
    const figure = this.world.figures.nearest(spot, limit);
    const reach = figure ? distance(figure.pose, spot) : limit;
    return nearestLine(this.world.scene.doors, spot, reach)?.id ?? "";
  }

  animate(): void {
    if (this.drawnScene !== this.world.scene) this.showScene();
    const moved = this.drawnRevision !== this.world.figures.revision;
    this.drawnRevision = this.world.figures.revision;
    if (this.sceneStale || this.drawnClosedDoors !== this.world.closedDoors) {
      drawScene(clear(this.sceneCanvas, this.camera, this.palette), this.world);
      this.drawnClosedDoors = this.world.closedDoors;
    }
    if (this.drawnInner !== this.world.inner) this.peopleStale = true;
    this.drawnInner = this.world.inner;
    if (moved || this.sceneStale || this.peopleStale) {
      const hovered = this.idAt(this.pointer);
      const pointing = hovered !== "" || this.doorAt(this.pointer) !== "";
      this.canvas.classList.toggle("pointing", pointing);
      const brush = clear(this.canvas, this.camera, this.palette);
      this.viewContext.overlays.draw(new PlanPen(brush));
      drawPeople(brush, this.viewContext, hovered);
    }
    this.sceneStale = this.peopleStale = false;
  }
}
