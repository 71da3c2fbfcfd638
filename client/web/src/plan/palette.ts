import { EMOTION_HUES } from "../model/dominant_emotions";
import { HUES, type Group } from "../model/social_state";

/**
 * The names of the plan's colours. The style sheet defines their values, so
 * that the legend matches. Most are from Okabe and Ito's palette, which
 * colour-blind users can tell apart.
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

/** The colour of a conversation. */
export function hueOf(group: Group, palette: Palette): string {
  return palette.groups[group.hue] ?? palette.muted;
}
