// Counts the characters' dominant emotions, and assigns each emotion a hue.
import type { Frame } from "milieu/v1/frame_pb";

/**
 * The hues for emotions, which base.css defines as --emotion-HUE. Emotions
 * without a default hue get unused ones in this order.
 */
export const EMOTION_HUES = [
  "violet",
  "olive",
  "pink",
  "blue",
  "red",
  "green",
  "wine",
] as const;
type Hue = (typeof EMOTION_HUES)[number];

/**
 * The hue of each well-known emotion, and of an emotion that is named after a
 * hue.
 */
const DEFAULT_HUES = new Map<string, Hue>([
  ...EMOTION_HUES.map((hue) => [hue, hue] as const),
  ["fear", "wine"],
  ["hope", "green"],
  ["joy", "olive"],
  ["anger", "red"],
  ["sadness", "blue"],
]);

export class DominantEmotions {
  /** For each emotion, the number of characters in which it is dominant. */
  counts = new Map<string, number>();
  private readonly hues = new Map<string, Hue>();

  apply({ characters }: Frame): void {
    this.counts = new Map();
    for (const { emotion } of characters) {
      if (emotion)
        this.counts.set(emotion, (this.counts.get(emotion) ?? 0) + 1);
    }
  }

  /**
   * Returns an emotion's hue, which never changes. Hues are reused once all are
   * taken.
   */
  hueOf(emotion: string): Hue {
    let hue = this.hues.get(emotion);
    if (!hue) {
      const taken = [...this.hues.values()];
      hue =
        DEFAULT_HUES.get(emotion) ??
        EMOTION_HUES.find((spare) => !taken.includes(spare)) ??
        EMOTION_HUES[taken.length % EMOTION_HUES.length] ??
        EMOTION_HUES[0];
      this.hues.set(emotion, hue);
    }
    return hue;
  }
}
