// Chooses where to put the camera. Angles are in radians, and bearings are
// anticlockwise from +x.
import { DramaState_Phase } from "milieu/v1/drama_pb";
import {
  distance,
  RADIANS,
  turn,
  type Point,
  type Pose,
} from "../model/figures";
import type { World } from "../model/world";

/**
 * A camera position, given relative to the point on the floor that it looks at.
 */
export interface Shot {
  target: Point;
  /** The direction from the target to the camera. */
  bearing: number;
  /** The camera's angle above the horizontal. */
  elevation: number;
  /** The distance from the target to the camera, in metres. */
  range: number;
}

/** The tangents of half the camera's horizontal and vertical fields of view. */
export interface Lens {
  across: number;
  up: number;
}

/** Metres above the floor that a camera aims at. */
export const AIM_HEIGHT = 1.15;
/**
 * The height in metres that a shot must include: a character and its caption.
 */
const HEADROOM = 2.5;
const OVERVIEW = { bearing: -100 * RADIANS, elevation: 42 * RADIANS };

/** The four corners of the bounding box of `points`, enlarged by `margin`. */
function cornersOf(points: Iterable<Point>, margin: number): Point[] {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
  }
  return [left - margin, right + margin].flatMap((x) =>
    [bottom - margin, top + margin].map((y) => ({ x, y })),
  );
}

/** How far `point` lies to the right of `target`, and towards the camera. */
function seenFrom(bearing: number, target: Point, point: Point) {
  const [dx, dy] = [point.x - target.x, point.y - target.y];
  const [cos, sin] = [Math.cos(bearing), Math.sin(bearing)];
  return { aside: dy * cos - dx * sin, towards: dx * cos + dy * sin };
}

function middleOf(points: Point[]): Point {
  const [low, , , high] = cornersOf(points, 0);
  return low && high
    ? { x: (low.x + high.x) / 2, y: (low.y + high.y) / 2 }
    : { x: 0, y: 0 };
}

/**
 * The closest shot from these angles that shows characters at all of `points`.
 */
function fit(
  points: Point[],
  { bearing, elevation }: typeof OVERVIEW,
  lens: Lens,
): Shot {
  const target = middleOf(points);
  const [cos, sin] = [Math.cos(elevation), Math.sin(elevation)];
  let range = 0;
  for (const point of points) {
    const { aside, towards } = seenFrom(bearing, target, point);
    for (const height of [-0.75 - AIM_HEIGHT, HEADROOM - AIM_HEIGHT]) {
      const needed = Math.max(
        (Math.abs(aside) + 0.9) / lens.across,
        Math.abs(height * cos - towards * sin) / lens.up,
      );
      range = Math.max(range, towards * cos + height * sin + needed);
    }
  }
  return { target, bearing, elevation, range };
}

/**
 * Scores how badly the cast would be seen from `bearing`. The cost rises when
 * they are hidden by each other or by `others`, or seen from behind.
 */
function costOf(
  bearing: number,
  cast: Pose[],
  others: Pose[],
  speakers: Pose[],
): number {
  let cost = 0;
  for (const player of cast) {
    const averted = Math.max(0, -Math.cos(bearing - player.heading) - 0.15);
    cost += (speakers.includes(player) ? 1.5 : 0.5) * averted;
    for (const other of [...cast, ...others]) {
      const { aside, towards } = seenFrom(bearing, player, other);
      if (towards > 0 && towards < 4)
        cost +=
          (cast.includes(other) ? 3 : 0.7) *
          Math.max(0, 1 - Math.abs(aside) / 0.8);
    }
  }
  return cost;
}

/**
 * A sample of a crowd without its outliers, so that a few stragglers do not
 * make the camera zoom out.
 */
function withoutOutliers(everyone: Point[]): Point[] {
  const stride = Math.ceil(everyone.length / 200);
  const sample = everyone.filter((_, index) => index % stride === 0);
  const middle = {
    x: median(sample.map(({ x }) => x)),
    y: median(sample.map(({ y }) => y)),
  };
  const reach =
    3.5 * Math.max(median(sample.map((point) => distance(point, middle))), 3);
  return sample.filter((point) => distance(point, middle) <= reach);
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
}

export function wholeFloor({ scene }: World, lens: Lens): Shot {
  const { min, max } = scene.bounds ?? {};
  return fit(
    cornersOf(min && max ? [min, max] : [{ x: 0, y: 0 }], 0),
    OVERVIEW,
    lens,
  );
}

/**
 * Picks a shot of the first drama that is playing, or else of the crowd. It
 * keeps `bearing`, unless `mayTurn` is true and another bearing is much better.
 */
export function bestShot(
  world: World,
  bearing: number,
  mayTurn: boolean,
  lens: Lens,
): Shot {
  const everyone = [...world.figures.byId.values()].map(({ pose }) => pose);
  if (everyone.length === 0) return wholeFloor(world, lens);
  const drama = world.dramas.states.find(
    ({ phase }) => phase === DramaState_Phase.PLAYING,
  );
  const players =
    drama?.cast.flatMap(
      ({ character }) => world.figures.byId.get(character)?.pose ?? [],
    ) ?? [];
  const cast =
    players.length === 0 && everyone.length <= 6 ? everyone : players;
  if (cast.length === 0) return fit(withoutOutliers(everyone), OVERVIEW, lens);

  const middle = middleOf(cast);
  const others = everyone.filter(
    (pose) => !cast.includes(pose) && distance(pose, middle) < 6,
  );
  const speakers = [...world.figures.byId.values()]
    .filter(({ state }) => world.social.wordsOf(state.id))
    .map(({ pose }) => pose);
  let [best, least] = [bearing, costOf(bearing, cast, others, speakers) - 0.6];
  for (
    let angle = -Math.PI;
    mayTurn && angle < Math.PI;
    angle += Math.PI / 18
  ) {
    const cost =
      costOf(angle, cast, others, speakers) +
      0.35 * Math.abs(turn(bearing, angle));
    if (cost < least) [best, least] = [angle, cost];
  }
  const shot = fit(
    cast,
    { bearing: best, elevation: (others.length > 3 ? 32 : 18) * RADIANS },
    lens,
  );
  return { ...shot, range: shot.range * (others.length > 3 ? 1.35 : 1) };
}
