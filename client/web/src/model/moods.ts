// Which emotions are dominant in somebody, and the hue of each.
import type { Frame } from "milieu/v1/frame_pb";

/** base.css defines each as --emotion-HUE. Spare ones are handed out in this order. */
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

const CUSTOMARY = new Map<string, Hue>([
  ...EMOTION_HUES.map((hue) => [hue, hue] as const),
  ["fear", "wine"],
  ["hope", "green"],
  ["joy", "olive"],
  ["anger", "red"],
  ["sadness", "blue"],
]);

export class Moods {
  /** In how many characters each emotion is dominant. */
  counts = new Map<string, number>();
  private readonly hues = new Map<string, Hue>();

  apply({ characters }: Frame): void {
    this.counts = new Map();
    for (const { emotion } of characters) {
      if (emotion)
        this.counts.set(emotion, (this.counts.get(emotion) ?? 0) + 1);
    }
  }

  /** An emotion keeps its hue; they repeat once all are taken. */
  hueOf(emotion: string): Hue {
    let hue = this.hues.get(emotion);
    if (!hue) {
      const taken = [...this.hues.values()];
      hue =
        CUSTOMARY.get(emotion) ??
        EMOTION_HUES.find((spare) => !taken.includes(spare)) ??
        EMOTION_HUES[taken.length % EMOTION_HUES.length] ??
        EMOTION_HUES[0];
      this.hues.set(emotion, hue);
    }
    return hue;
  }
}
