// The static 3D geometry: the floor, its places, its walls and its obstacles. z
// is up.
import type { Scene } from "milieu/v1/frame_pb";
import type { Polygon, Ring } from "milieu/v1/geometry_pb";
import {
  BufferGeometry,
  CanvasTexture,
  ExtrudeGeometry,
  Group,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  Path,
  RepeatWrapping,
  Shape,
  ShapeGeometry,
  ShapeUtils,
  SRGBColorSpace,
  Vector2,
  Vector3,
  type Material,
} from "three";
import type { Point } from "../model/figures";
import { WALL_THICKNESS } from "../plan/draw_scene";
import type { Palette } from "../plan/palette";

/** The height of walls in metres. They are low, so that they hide nobody. */
const WALL_HEIGHT = 0.9;
const OBSTACLE_HEIGHT = 0.8;

function cornersOf(ring: Ring | undefined, origin: Point): Vector2[] {
  return (ring?.points ?? [])
    .map(({ x, y }) => new Vector2(x - origin.x, y - origin.y))
    .filter(
      (corner, index, all) => !corner.equals(all.at(index - 1) ?? corner),
    );
}

function shapeOf({ outline, holes }: Polygon, origin: Point): Shape {
  const shape = new Shape(cornersOf(outline, origin));
  shape.holes = holes.map((hole) => new Path(cornersOf(hole, origin)));
  return shape;
}

/** The triangles of a wall that runs round the outside of an outline. */
function wallRound(corners: Vector2[]): Vector3[] {
  if (ShapeUtils.isClockWise(corners)) corners.reverse();
  const outwards = (from: Vector2, to: Vector2) =>
    new Vector2(to.y - from.y, from.x - to.x).normalize();
  const sections = corners.map((corner, index) => {
    const before = outwards(corners.at(index - 1) ?? corner, corner);
    const mitre = outwards(
      corner,
      corners[(index + 1) % corners.length] ?? corner,
    )
      .add(before)
      .normalize();
    const outer = corner
      .clone()
      .addScaledVector(
        mitre,
        WALL_THICKNESS / Math.max(mitre.dot(before), 0.5),
      );
    const at = ({ x, y }: Vector2, z: number) => new Vector3(x, y, z);
    return [
      at(corner, 0),
      at(corner, WALL_HEIGHT),
      at(outer, WALL_HEIGHT),
      at(outer, -0.15),
    ] as const;
  });
  return sections.flatMap((to, index) => {
    const from = sections.at(index - 1) ?? to;
    return (
      [
        [0, 1],
        [1, 2],
        [2, 3],
      ] as const
    ).flatMap(([a, b]) => [from[a], from[b], to[b], from[a], to[b], to[a]]);
  });
}

/**
 * The floor's texture: 1 m tiles, which give a sense of scale and of movement.
 */
function tiles(): CanvasTexture {
  const canvas = Object.assign(document.createElement("canvas"), {
    width: 128,
    height: 128,
  });
  const context = canvas.getContext("2d");
  if (context) {
    context.fillStyle = "#ddd3c0";
    context.fillRect(0, 0, 128, 128);
    context.fillStyle = "#f1e9d9";
    context.fillRect(1, 1, 126, 126);
  }
  return Object.assign(new CanvasTexture(canvas), {
    wrapS: RepeatWrapping,
    wrapT: RepeatWrapping,
    colorSpace: SRGBColorSpace,
  });
}

export class Scenery {
  readonly group = new Group();
  private readonly disposables: { dispose(): void }[] = [];

  constructor(scene: Scene, origin: Point, palette: Palette) {
    const map = tiles();
    this.disposables.push(map);
    const flat = (polygons: Polygon[]) =>
      new ShapeGeometry(polygons.map((polygon) => shapeOf(polygon, origin)));
    // The floor and its places are drawn in a fixed order without writing
    // depth, which avoids z-fighting.
    this.add(
      flat(scene.floor),
      new MeshBasicMaterial({ map, depthWrite: false }),
      -2,
    );
    for (const { area, exit, safe, indoor } of scene.places) {
      const color = exit
        ? palette.exit
        : safe
          ? palette.safe
          : indoor
            ? "#c99a5b"
            : palette.place;
      const opacity = exit || safe ? 0.42 : 0.16;
      this.add(
        flat(area),
        new MeshBasicMaterial({
          color,
          opacity,
          transparent: true,
          depthWrite: false,
        }),
        -1,
      );
    }

    const walls = new BufferGeometry().setFromPoints(
      scene.floor.flatMap(({ outline }) =>
        wallRound(cornersOf(outline, origin)),
      ),
    );
    walls.computeVertexNormals();
    this.add(walls, new MeshLambertMaterial({ color: "#c3c9d4" }));
    const obstacles = scene.floor.flatMap(({ holes }) =>
      holes.map((hole) => new Shape(cornersOf(hole, origin))),
    );
    this.add(
      new ExtrudeGeometry(obstacles, {
        depth: OBSTACLE_HEIGHT,
        bevelEnabled: false,
      }),
      new MeshLambertMaterial({ color: "#b4bcc9" }),
    );
  }

  dispose(): void {
    this.group.removeFromParent();
    for (const each of this.disposables) each.dispose();
  }

  private add(
    geometry: BufferGeometry,
    material: Material,
    renderOrder = 0,
  ): void {
    this.disposables.push(geometry, material);
    this.group.add(
      Object.assign(new Mesh(geometry, material), { renderOrder }),
    );
  }
}
