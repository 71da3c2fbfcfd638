import type { InnerState } from "milieu/v1/social_pb";

const NAMES = [
  "speaker",
  "noise",
  "proximity",
  "circle",
  "attraction",
  "repulsion",
] as const;
/** Forces weaker than this are not shown. */
const MIN_STRENGTH = 0.05;

/**
 * The social forces on a character that are strong enough to show. Angles are
 * in radians, anticlockwise from +x.
 */
export function forcesOf({ forces }: InnerState) {
  return NAMES.map((name) => {
    const { x, y } = forces?.[name] ?? { x: 0, y: 0 };
    return { name, strength: Math.hypot(x, y), angle: Math.atan2(y, x) };
  }).filter(({ strength }) => strength >= MIN_STRENGTH);
}
