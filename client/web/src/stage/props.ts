// Draws the objects that can change: doors, noise sources and dangers. It also
// draws the measuring lines.
import { Matrix4 } from "three";
import { colourOf, type Painter } from "../figure/painter";
import { swing } from "../figure/stance";
import { along, distance, type Point } from "../model/figures";
import { endsOf } from "../model/lines";
import type { World } from "../model/world";
import type { Pen } from "../overlays/pen";
import type { Palette } from "../plan/palette";

export const DOOR_HEIGHT = 1.3;

/**
 * The transform of an object that stands on the floor at a point, relative to
 * `origin`. Its x axis points along `heading`.
 */
export function standAt({ x, y }: Point, origin: Point, heading = 0): Matrix4 {
  return new Matrix4()
    .makeRotationZ(heading)
    .setPosition(x - origin.x, y - origin.y, 0);
}

export function drawProps(
  painter: Painter,
  pen: Pen,
  world: World,
  origin: Point,
  palette: Palette,
): void {
  const { time } = world.figures;
  const wood = colourOf(palette.door);
  for (const line of world.scene.lines)
    pen.line(...endsOf(line), 0.04, [palette.muted, 0.7]);
  for (const door of world.scene.doors) {
    const [from, to] = endsOf(door);
    const frame = standAt(
      from,
      origin,
      Math.atan2(to.y - from.y, to.x - from.x),
    );
    const [width, half] = [distance(from, to), DOOR_HEIGHT / 2];
    for (const x of [0, width])
      painter.put("box", frame, [x, 0, half], [0.06, 0.18, half], wood);
    pen.line(from, to, 0.3, [palette.door, 0.3]);
    if (world.closedDoors.has(door.id))
      painter.put(
        "box",
        frame,
        [width / 2, 0, half],
        [width / 2, 0.04, half],
        wood,
      );
  }

  for (const { position = origin, on = true } of world.social.noises) {
    const frame = standAt(position, origin);
    painter.put(
      "box",
      frame,
      [0, 0, 0.6],
      [0.03, 0.03, 0.6],
      colourOf(palette.wall),
    );
    painter.put(
      "box",
      frame,
      [0, 0, 1.45],
      [0.18, 0.18, 0.28],
      colourOf(palette.ink),
    );
    for (const size of [
      [0.2, 0.12, 0.12],
      [0.12, 0.2, 0.12],
    ] as const)
      painter.put(
        "bead",
        frame,
        [0, 0, 1.42],
        size,
        colourOf(on ? palette.idle : palette.watching),
      );
    for (let wave = 0; on && wave < 3; wave++) {
      const spread = (time / 2 + wave / 3) % 1;
      pen.ring(position, 2 * spread, 2 * spread + 0.05, [
        palette.noise,
        0.5 * (1 - spread),
      ]);
    }
  }

  for (const { kind } of world.hazards) {
    if (kind.case !== "danger") continue;
    const { position = origin, reach } = kind.value;
    pen.ring(position, 0, reach, [palette.hazard, 0.14]);
    pen.ring(position, 0.98 * reach, reach, [palette.hazard, 0.7]);
    for (let flame = 0; flame < 7; flame++) {
      const height =
        (flame === 0 ? 1.6 : 0.9) + 0.25 * swing(time + flame, 1.3 + flame / 5);
      const frame = standAt(
        along(position, flame, flame === 0 ? 0 : 0.35),
        origin,
      );
      painter.put(
        "cone",
        frame,
        [0, 0, 0],
        [0.28, 0.28, height],
        colourOf(flame % 2 ? palette.idle : palette.dislike),
      );
    }
  }
}
