// The geometry of doors and measuring lines.
import type { SceneLine } from "milieu/v1/frame_pb";
import { distance, type Point } from "./figures";

const ORIGIN: Point = { x: 0, y: 0 };

export function endsOf({ from, to }: SceneLine): [Point, Point] {
  return [from ?? ORIGIN, to ?? ORIGIN];
}

function distanceTo(line: SceneLine, point: Point): number {
  const [from, to] = endsOf(line);
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along =
    ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy);
  const share = Math.max(0, Math.min(along, 1));
  return distance(point, { x: from.x + share * dx, y: from.y + share * dy });
}

/** The nearest of `lines` within `reach` metres of `point`. */
export function nearestLine(
  lines: SceneLine[],
  point: Point,
  reach: number,
): SceneLine | undefined {
  let nearest: SceneLine | undefined;
  let least = reach;
  for (const line of lines) {
    const gap = distanceTo(line, point);
    if (gap < least) [nearest, least] = [line, gap];
  }
  return nearest;
}
