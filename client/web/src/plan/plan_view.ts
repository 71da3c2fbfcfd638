// The floor from above. The scene has a canvas of its own under the people's,
// and each is drawn only when it has changed.
import { find } from "../dom";
import { distance, type Point } from "../model/figures";
import { nearestLine } from "../model/lines";
import type { Selection } from "../model/selection";
import type { World } from "../model/world";
import type { Brush } from "./brush";
import { Camera } from "./camera";
import { drawPeople } from "./draw_people";
import { drawScene } from "./draw_scene";
import { listen, ZOOM_STEP, type Gestures } from "./gestures";
import { readPalette } from "./palette";

/** A click takes the nearest character within the larger of these. */
const REACH_PIXELS = 16;
const REACH_METRES = 0.4;
/** It takes a door instead if that is nearer, and within this many pixels. */
const DOOR_REACH_PIXELS = 10;

export class PlanView implements Gestures {
  private readonly sceneCanvas = find("scene", HTMLCanvasElement);
  private readonly canvas = find("plan", HTMLCanvasElement);
  private readonly camera = new Camera();
  private readonly palette = readPalette();
  private pointer?: Point;
  /** Whether the view follows the window's size; it does until the user moves it. */
  private fitted = true;
  private sceneStale = false;
  private peopleStale = false;
  private drawnClosedDoors?: ReadonlySet<string>;
  private drawnInner: World["inner"];

  constructor(
    private readonly world: World,
    private readonly selection: Selection,
    private readonly toggleDoor: (id: string) => void,
  ) {
    listen(this.canvas, this);
    find("zoom-in", HTMLButtonElement).onclick = () => this.zoom(ZOOM_STEP);
    find("zoom-out", HTMLButtonElement).onclick = () =>
      this.zoom(1 / ZOOM_STEP);
    find("fit", HTMLButtonElement).onclick = () => this.fit();
    selection.onChange(() => (this.peopleStale = true));
    new ResizeObserver(() => this.showScene()).observe(this.canvas);
    requestAnimationFrame(() => this.animate());
  }

  /** Call when the scene or the canvas's size has changed. */
  showScene(): void {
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
    const id = this.idAt(point);
    const door = this.doorAt(point);
    if (door) this.toggleDoor(door);
    else if (id) this.selection.toggle(id);
    else this.selection.set("", "");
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

  private animate(): void {
    requestAnimationFrame(() => this.animate());
    const moved = this.world.figures.advance(performance.now());
    if (this.sceneStale || this.drawnClosedDoors !== this.world.closedDoors) {
      drawScene(this.cleared(this.sceneCanvas), this.world);
      this.drawnClosedDoors = this.world.closedDoors;
    }
    if (this.drawnInner !== this.world.inner) this.peopleStale = true;
    this.drawnInner = this.world.inner;
    if (moved || this.sceneStale || this.peopleStale) {
      const hovered = this.idAt(this.pointer);
      const pointing = hovered !== "" || this.doorAt(this.pointer) !== "";
      this.canvas.classList.toggle("pointing", pointing);
      drawPeople(
        this.cleared(this.canvas),
        this.world,
        this.selection,
        hovered,
      );
    }
    this.sceneStale = this.peopleStale = false;
  }

  private cleared(canvas: HTMLCanvasElement): Brush {
    const { camera, palette } = this;
    const width = Math.round(camera.width * devicePixelRatio);
    const height = Math.round(camera.height * devicePixelRatio);
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    const context = canvas.getContext("2d");
    if (!context) throw new Error("This browser cannot draw on a canvas.");
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, camera.width, camera.height);
    return { context, camera, palette };
  }
}
