// Draws the doors and the measuring lines.
import type { SceneLine } from "milieu/v1/frame_pb";
import type { World } from "../model/world";
import { distance, type Point } from "../model/figures";
import { endsOf } from "../model/lines";
import type { Brush } from "./brush";
import type { Labels } from "./labels";

/** The thickness of a closed door, in metres. */
const LEAF_THICKNESS = 0.12;
/** A line that is shorter than this many pixels gets no label. */
const SHORTEST_NAMED = 20;
const LABEL_OFFSET = 16;
const FONT = "600 11px system-ui, sans-serif";

type Ends = [Point, Point];

function onScreen({ camera }: Brush, line: SceneLine): Ends {
  const [from, to] = endsOf(line);
  return [camera.toScreen(from), camera.toScreen(to)];
}

function stroke(
  { context }: Brush,
  [from, to]: Ends,
  width: number,
  dashes: number[],
): void {
  context.lineWidth = width;
  context.setLineDash(dashes);
  context.beginPath();
  context.moveTo(from.x, from.y);
  context.lineTo(to.x, to.y);
  context.stroke();
  context.setLineDash([]);
}

/** Writes a label beside a line. The label is vertical if the line is steep. */
function label(
  { camera, palette }: Brush,
  labels: Labels,
  text: string,
  [from, to]: Ends,
): void {
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  if (distance(from, to) < SHORTEST_NAMED || !camera.shows(middle, 0)) return;
  const upright = Math.abs(to.y - from.y) > Math.abs(to.x - from.x);
  const spots = [-LABEL_OFFSET, LABEL_OFFSET].map((offset) =>
    upright
      ? { x: middle.x + offset, y: middle.y }
      : { x: middle.x, y: middle.y + offset },
  );
  labels.write(text, spots, {
    upright,
    font: FONT,
    colour: palette.muted,
    halo: palette.floor,
  });
}

function drawDoor(brush: Brush, ends: Ends, closed: boolean): void {
  const { context, camera, palette } = brush;
  const thickness = Math.max(LEAF_THICKNESS * camera.scale, 3);
  context.fillStyle = context.strokeStyle = palette.door;
  if (closed) stroke(brush, ends, thickness, []);
  else stroke(brush, ends, 1.5, [2, 3]);
  for (const { x, y } of ends) {
    context.beginPath();
    context.arc(x, y, 0.6 * thickness, 0, 2 * Math.PI);
    context.fill();
  }
}

export function drawLines(
  brush: Brush,
  { scene, closedDoors }: World,
  labels: Labels,
): void {
  const { context, palette } = brush;
  context.save();
  for (const door of scene.doors) {
    const ends = onScreen(brush, door);
    const closed = closedDoors.has(door.id);
    drawDoor(brush, ends, closed);
    label(brush, labels, closed ? `${door.id}, shut` : door.id, ends);
  }
  for (const line of scene.lines) {
    const ends = onScreen(brush, line);
    context.strokeStyle = palette.muted;
    stroke(brush, ends, 1, [9, 3, 2, 3]);
    label(brush, labels, line.id, ends);
  }
  context.restore();
}
