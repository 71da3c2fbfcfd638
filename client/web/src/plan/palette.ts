import { EMOTION_HUES } from "../model/moods";
import { HUES, type Group } from "../model/talk";

/**
 * The plan's colours, which style.css defines so that the legend agrees. Most
 * hues are Okabe and Ito's, which colour-blind eyes tell apart.
 */
const NAMES = [
  "ink",
  "muted",
  "floor",
  "grid",
  "wall",
  "obstacle",
  "place",
  "exit",
  "door",
  "idle",
  "walking",
  "cast",
  "watching",
  "held",
  "emoticon",
  "noise",
  "force",
  "hazard",
  "safe",
  "like",
  "dislike",
  ...EMOTION_HUES.map((hue) => `emotion-${hue}` as const),
] as const;

export type Palette = Record<(typeof NAMES)[number], string> & {
  groups: string[];
};

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string) => style.getPropertyValue(`--${name}`);
  return {
    ...Object.fromEntries(NAMES.map((name) => [name, read(name)])),
    groups: Array.from({ length: HUES }, (_, hue) => read(`group-${hue}`)),
  } as Palette;
}

export function hueOf(group: Group, palette: Palette): string {
  return palette.groups[group.hue] ?? palette.muted;
}
