/**
 * The plan's colours, which style.css defines so that the legend agrees. The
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
  "talking",
  "like",
  "dislike",
] as const;

export type Palette = Record<(typeof NAMES)[number], string>;

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(
    NAMES.map((name) => [name, style.getPropertyValue(`--${name}`)]),
  ) as Palette;
}
