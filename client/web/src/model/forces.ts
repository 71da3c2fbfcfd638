import type { InnerState } from "milieu/v1/social_pb";

const NAMES = [
  "speaker",
  "noise",
  "proximity",
  "circle",
  "attraction",
  "repulsion",
] as const;
/** Weaker forces are not worth showing. */
const FAINTEST = 0.05;

/** The forces that a character feels. Angles are radians anticlockwise from +x. */
export function forcesOf({ forces }: InnerState) {
  return NAMES.map((name) => {
    const { x, y } = forces?.[name] ?? { x: 0, y: 0 };
    return { name, strength: Math.hypot(x, y), angle: Math.atan2(y, x) };
  }).filter(({ strength }) => strength >= FAINTEST);
}
