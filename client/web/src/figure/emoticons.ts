import table from "./emoticons.json";

/**
 * For each emoticon, its Fluent Emoji picture and the facial expression to show
 * with it.
 */
export const EMOTICONS: ReadonlyMap<
  string,
  { picture: string; face?: string }
> = new Map(Object.entries(table));

/**
 * The file name of an emoticon's picture, which bundle.js generates. Undefined
 * if the emoticon has no picture.
 */
export function pictureOf(emoticon: string): string | undefined {
  return EMOTICONS.has(emoticon) ? `emoticon-${emoticon}.svg` : undefined;
}
