// The menu of actions that floats in front of the user in VR.
import {
  CanvasTexture,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  SRGBColorSpace,
  type Raycaster,
} from "three";
import { spaced } from "../words";

const [COLUMNS, ROWS] = [8, 8];
const CELL = { width: 192, height: 64 };
/** The height of the menu's header, in canvas pixels. */
const HEADING = 2 * CELL.height;
/** The width of the menu, in metres. */
const WIDTH = 1.2;
const MORE = "more…";

export class Menu {
  private readonly canvas = Object.assign(document.createElement("canvas"), {
    width: COLUMNS * CELL.width,
    height: HEADING + ROWS * CELL.height,
  });
  private readonly texture = Object.assign(new CanvasTexture(this.canvas), {
    colorSpace: SRGBColorSpace,
  });
  readonly mesh = new Mesh(
    new PlaneGeometry(WIDTH, (WIDTH * this.canvas.height) / this.canvas.width),
    new MeshBasicMaterial({
      map: this.texture,
      transparent: true,
      depthTest: false,
    }),
  );
  private page = 0;
  private painted = "";

  constructor(private readonly actions: string[]) {
    this.mesh.renderOrder = 10;
  }

  /**
   * The label of the cell that a ray points at. Empty if the ray hits the menu
   * outside any cell, and undefined if it misses the menu.
   */
  cellAt(caster: Raycaster): string | undefined {
    const uv = this.mesh.visible
      ? caster.intersectObject(this.mesh)[0]?.uv
      : undefined;
    if (!uv) return undefined;
    const row = Math.floor(
      ((1 - uv.y) * this.canvas.height - HEADING) / CELL.height,
    );
    return this.cells[row * COLUMNS + Math.floor(uv.x * COLUMNS)] ?? "";
  }

  /**
   * Handles a press on a cell. Returns the cell's action, or undefined if the
   * cell is empty or turns the page.
   */
  press(cell: string): string | undefined {
    if (cell !== MORE) return cell || undefined;
    this.page =
      (this.page + 1) % Math.ceil(this.actions.length / (COLUMNS * ROWS - 1));
    return undefined;
  }

  paint(heading: string, pointed: (string | undefined)[]): void {
    const content = JSON.stringify([heading, pointed, this.page]);
    const context = this.canvas.getContext("2d");
    if (content === this.painted || !context) return;
    this.painted = content;
    const { width, height } = this.canvas;
    context.clearRect(0, 0, width, height);
    Object.assign(context, {
      fillStyle: "#1c2430e0",
      textAlign: "center",
      textBaseline: "middle",
    });
    context.fillRect(0, 0, width, height);
    Object.assign(context, {
      fillStyle: "#ffffff",
      font: "600 34px system-ui, sans-serif",
    });
    context.fillText(heading, width / 2, 42, width - 40);
    Object.assign(context, {
      fillStyle: "#aab3c0",
      font: "25px system-ui, sans-serif",
    });
    context.fillText(
      "Trigger: choose a person or an action · Grip: hide or fetch this panel · Stick: walk",
      width / 2,
      94,
    );
    this.cells.forEach((cell, index) => {
      const [x, y] = [
        (index % COLUMNS) * CELL.width,
        HEADING + Math.floor(index / COLUMNS) * CELL.height,
      ];
      context.fillStyle = pointed.includes(cell) ? "#0072b2" : "#39424f";
      context.fillRect(x + 3, y + 3, CELL.width - 6, CELL.height - 6);
      context.fillStyle = "#ffffff";
      context.fillText(
        spaced(cell),
        x + CELL.width / 2,
        y + CELL.height / 2,
        CELL.width - 14,
      );
    });
    this.texture.needsUpdate = true;
  }

  dispose(): void {
    for (const each of [this.texture, this.mesh.geometry, this.mesh.material])
      each.dispose();
  }

  private get cells(): string[] {
    const room = COLUMNS * ROWS;
    if (this.actions.length <= room) return this.actions;
    return [
      ...this.actions.slice(this.page * (room - 1)).slice(0, room - 1),
      MORE,
    ];
  }
}
