// A character's appearance, which is derived only from its serial number.

/**
 * Shirt colours. Okabe and Ito's palette comes first, so that colour-blind
 * users can tell a small cast apart.
 */
const SHIRTS = [
  "#0072b2",
  "#e69f00",
  "#cc79a7",
  "#009e73",
  "#56b4e9",
  "#d55e00",
  "#f0e442",
  "#f2efe8",
  "#4a5568",
  "#8f7bb8",
  "#9db38a",
  "#b5838d",
  "#35606e",
];
const TROUSERS = ["#2f3a4f", "#4b4038", "#5c6470", "#24282f", "#7a6f5a"];
const SKINS = [
  "#f3c9a5",
  "#e0ac84",
  "#f7d7bd",
  "#b97f57",
  "#dca074",
  "#8d5a3b",
  "#edbd98",
];
const HAIRS = [
  "#3b2a1f",
  "#a5532a",
  "#191718",
  "#d2ab5c",
  "#6b4a2f",
  "#a9a9ad",
];
const STYLES = [
  "short",
  "long",
  "bun",
  "curly",
  "short",
  "tail",
  "cap",
  "short",
] as const;

export interface Appearance {
  shirt: string;
  trousers: string;
  skin: string;
  hair: string;
  style: (typeof STYLES)[number];
  /** A scale factor for the body. 1 is about 1.75 m tall. */
  size: number;
}

/**
 * The appearance for a CharacterState.number. The lists' lengths share few
 * factors, so an appearance repeats only after thousands of characters.
 */
export function appearanceOf(number: number): Appearance {
  const pick = <T>(list: readonly T[]) =>
    list[Math.max(number - 1, 0) % list.length] as T;
  return {
    shirt: pick(SHIRTS),
    trousers: pick(TROUSERS),
    skin: pick(SKINS),
    hair: pick(HAIRS),
    style: pick(STYLES),
    size: pick([1.02, 0.96, 0.98, 1.04, 0.94, 1, 0.97, 1.01, 0.95, 1.03, 0.99]),
  };
}
