import table from "./emoticons.json";

/** For each emoticon, its picture in Fluent Emoji and the face that goes with it. */
export const EMOTICONS: ReadonlyMap<
  string,
  { picture: string; face?: string }
> = new Map(Object.entries(table));

/** bundle.js makes these files. Undefined for an emoticon that has none. */
export function pictureOf(emoticon: string): string | undefined {
  return EMOTICONS.has(emoticon) ? `emoticon-${emoticon}.svg` : undefined;
}
