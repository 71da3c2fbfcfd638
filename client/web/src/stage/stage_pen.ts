import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  DynamicDrawUsage,
  Mesh,
  MeshBasicMaterial,
} from "three";
import { colourOf } from "../figure/painter";
import { along, distance, type Point } from "../model/figures";
import type { Ink, Pen } from "../overlays/pen";

/** The capacity of the mesh. Shapes that do not fit are left out. */
const MAX_VERTICES = 3 * 100_000;

/**
 * Collects everything that is drawn on the floor of the 3D scene into one mesh.
 */
export class StagePen implements Pen {
  private readonly positions = new BufferAttribute(
    new Float32Array(3 * MAX_VERTICES),
    3,
  ).setUsage(DynamicDrawUsage);
  private readonly colours = new BufferAttribute(
    new Float32Array(4 * MAX_VERTICES),
    4,
  ).setUsage(DynamicDrawUsage);
  readonly mesh = new Mesh(
    new BufferGeometry()
      .setAttribute("position", this.positions)
      .setAttribute("color", this.colours),
    new MeshBasicMaterial({
      vertexColors: true,
      transparent: true,
      depthWrite: false,
      side: DoubleSide,
      forceSinglePass: true,
    }),
  );
  private origin: Point = { x: 0, y: 0 };
  private count = 0;

  begin(origin: Point): void {
    this.mesh.frustumCulled = false;
    this.origin = origin;
    this.count = 0;
  }

  end(): void {
    this.mesh.geometry.setDrawRange(0, this.count);
    for (const buffer of [this.positions, this.colours]) {
      buffer.clearUpdateRanges();
      buffer.addUpdateRange(0, Math.max(this.count, 1) * buffer.itemSize);
      buffer.needsUpdate = true;
    }
  }

  ring(
    centre: Point,
    inner: number,
    outer: number,
    ink: Ink,
    [from, to]: readonly [number, number] = [0, 2 * Math.PI],
  ): void {
    const steps = Math.min(Math.ceil((to - from) * (2 + 4 * outer)), 64);
    for (let step = 0; step < steps; step++) {
      const [a, b] = [
        from + ((to - from) * step) / steps,
        from + ((to - from) * (step + 1)) / steps,
      ];
      const rim = [along(centre, a, outer), along(centre, b, outer)];
      this.polygon(
        inner > 0
          ? [...rim, along(centre, b, inner), along(centre, a, inner)]
          : [...rim, centre],
        ink,
      );
    }
  }

  line(from: Point, to: Point, width: number, ink: Ink): void {
    if (distance(from, to) < 0.01) return;
    const across = Math.atan2(to.y - from.y, to.x - from.x) + Math.PI / 2;
    const half = width / 2;
    this.polygon(
      [
        along(from, across, half),
        along(to, across, half),
        along(to, across, -half),
        along(from, across, -half),
      ],
      ink,
    );
  }

  polygon(corners: Point[], [colour, alpha]: Ink): void {
    const { r, g, b } = colourOf(colour);
    for (
      let last = 2;
      last < corners.length && this.count < MAX_VERTICES;
      last++
    ) {
      for (const index of [0, last - 1, last]) {
        const { x, y } = corners[index] ?? this.origin;
        this.positions.setXYZ(
          this.count,
          x - this.origin.x,
          y - this.origin.y,
          0,
        );
        this.colours.setXYZW(this.count++, r, g, b, alpha);
      }
    }
  }
}
