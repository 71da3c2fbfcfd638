// Draws the static part of the plan: the floor, its walls, places and doors, a
// grid and a scale bar.
import type { ScenePlace } from "milieu/v1/frame_pb";
import type { Ring } from "milieu/v1/geometry_pb";
import { ringsOf } from "../model/lines";
import type { World } from "../model/world";
import type { Brush } from "./brush";
import type { Camera } from "./camera";
import { drawLines } from "./draw_lines";
import { Labels } from "./labels";

/**
 * The thickness of a wall in metres. Walls are drawn outside the floor, so they
 * hide nobody.
 */
export const WALL_THICKNESS = 0.14;
const FONT = "600 11px system-ui, sans-serif";

// Builds a path in canvas pixels. The points are projected here, because a
// canvas's own transform has only single precision, and a floor may be far from
// the origin.
function trace(rings: Ring[], camera: Camera): Path2D {
  const path = new Path2D();
  for (const { points } of rings) {
    points.forEach((point, index) => {
      const { x, y } = camera.toScreen(point);
      if (index === 0) path.moveTo(x, y);
      else path.lineTo(x, y);
    });
    path.closePath();
  }
  return path;
}

/** Metres between grid lines: a power of ten, with 16 to 160 pixels between them. */
function gridStep(camera: Camera): number {
  return Math.max(1, 10 ** Math.ceil(Math.log10(16 / camera.scale)));
}

function drawGrid({ context, camera, palette }: Brush): void {
  const step = gridStep(camera);
  const corner = camera.toFloor({ x: 0, y: 0 });
  const first = camera.toScreen({
    x: Math.ceil(corner.x / step) * step,
    y: Math.floor(corner.y / step) * step,
  });
  context.fillStyle = palette.grid;
  for (let x = first.x; x < camera.width; x += step * camera.scale) {
    context.fillRect(Math.round(x), 0, 1, camera.height);
  }
  for (let y = first.y; y < camera.height; y += step * camera.scale) {
    context.fillRect(0, Math.round(y), camera.width, 1);
  }
}

function drawPlace(
  { context, camera, palette }: Brush,
  place: ScenePlace,
): void {
  const path = trace(ringsOf(place.area), camera);
  context.save();
  const plain = place.indoor ? palette.wall : palette.place;
  const refuge = place.exit ? palette.exit : palette.safe;
  const shelters = place.exit || place.safe;
  context.fillStyle = context.strokeStyle = shelters ? refuge : plain;
  context.globalAlpha = shelters ? 0.22 : 0.08;
  context.fill(path, "evenodd");
  context.globalAlpha = 0.55;
  context.lineWidth = 1;
  context.setLineDash(place.exit ? [] : [4, 4]);
  context.stroke(path);
  context.restore();
}

function labelPlace(
  { camera, palette }: Brush,
  place: ScenePlace,
  labels: Labels,
): void {
  const points = (place.area[0]?.outline?.points ?? []).map((point) =>
    camera.toScreen(point),
  );
  const box = {
    left: Infinity,
    right: -Infinity,
    top: Infinity,
    bottom: -Infinity,
  };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  const x = (box.left + box.right) / 2;
  const middle = { x, y: (box.top + box.bottom) / 2 };
  const size = Math.max(box.right - box.left, box.bottom - box.top);
  if (size < (place.exit ? 16 : 40) || !camera.shows(middle, size)) return;

  const top = { x, y: Math.min(box.top + 12, middle.y) };
  // A doorway is often narrower than its label, which is then written
  // vertically.
  const upright = box.right - box.left < Math.min(40, size / 2);
  const role = place.safe ? " (safe)" : place.indoor ? " (indoor)" : "";
  labels.write(
    place.id + role,
    place.exit || upright ? [middle] : [top, middle],
    {
      upright,
      font: FONT,
      colour: place.exit ? palette.ink : palette.muted,
      halo: palette.floor,
    },
  );
}

function drawScale({ context, camera, palette }: Brush): void {
  const decade = 10 ** Math.floor(Math.log10(120 / camera.scale));
  const metres =
    decade * ([5, 2].find((n) => n * decade * camera.scale <= 120) ?? 1);
  const [left, y, length] = [
    16,
    camera.height - 16,
    Math.round(metres * camera.scale),
  ];
  context.fillStyle = palette.muted;
  context.fillRect(left, y, length, 1);
  context.fillRect(left, y - 4, 1, 4);
  context.fillRect(left + length - 1, y - 4, 1, 4);
  context.font = FONT;
  context.textAlign = "left";
  context.textBaseline = "alphabetic";
  context.fillText(`${metres} m`, left + length + 6, y + 1);
}

export function drawScene(brush: Brush, world: World, labelled = true): void {
  const { scene } = world;
  const { context, camera, palette } = brush;
  const floor = trace(ringsOf(scene.floor), camera);
  context.fillStyle = palette.obstacle;
  context.fill(
    trace(
      scene.floor.flatMap(({ holes }) => holes),
      camera,
    ),
  );
  context.strokeStyle = palette.wall;
  context.lineJoin = "miter";
  context.miterLimit = 2;
  context.lineWidth = 2 * Math.max(WALL_THICKNESS * camera.scale, 1.25);
  context.stroke(floor);
  context.fillStyle = palette.floor;
  context.fill(floor, "evenodd");

  context.save();
  context.clip(floor, "evenodd");
  drawGrid(brush);
  for (const place of scene.places) drawPlace(brush, place);
  context.restore();

  if (!labelled) return;
  const labels = new Labels(context);
  for (const place of scene.places) labelPlace(brush, place, labels);
  drawLines(brush, world, labels);
  drawScale(brush);
}
