// The geometry of walls, doors and measuring lines.
import type { Scene, SceneLine } from "milieu/v1/frame_pb";
import type { Polygon, Ring } from "milieu/v1/geometry_pb";
import { distance, type Point } from "./figures";

const ORIGIN: Point = { x: 0, y: 0 };

export function endsOf({ from, to }: SceneLine): [Point, Point] {
  return [from ?? ORIGIN, to ?? ORIGIN];
}

function distanceTo([from, to]: [Point, Point], point: Point): number {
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
    const gap = distanceTo(endsOf(line), point);
    if (gap < least) [nearest, least] = [line, gap];
  }
  return nearest;
}

export function ringsOf(polygons: Polygon[]): Ring[] {
  return polygons.flatMap(({ outline, holes }) =>
    outline ? [outline, ...holes] : [],
  );
}

/** Every edge of the floor's outlines and holes. */
function sidesOf(floor: Polygon[]): [Point, Point][] {
  return ringsOf(floor).flatMap(({ points }) =>
    points.map((to, index): [Point, Point] => [points.at(index - 1) ?? to, to]),
  );
}

/** Metres from `point` to the nearest wall or shut door. */
export function clearance(
  { floor, doors }: Scene,
  shut: ReadonlySet<string>,
  point: Point,
): number {
  let least = Infinity;
  for (const side of [
    ...sidesOf(floor),
    ...doors.filter(({ id }) => shut.has(id)).map(endsOf),
  ]) {
    const gap = distanceTo(side, point);
    if (gap < least) least = gap;
  }
  return least;
}

export function isOnFloor({ floor }: Scene, { x, y }: Point): boolean {
  const crossed = sidesOf(floor).filter(
    ([a, b]) =>
      a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y),
  );
  return crossed.length % 2 === 1;
}
