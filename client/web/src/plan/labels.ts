import type { Point } from "../model/figures";

const HEIGHT = 14;
const MAX_LETTERS = 28;

export interface LabelStyle {
  font: string;
  colour: string;
  halo: string;
}

/** Writes the labels of one picture, leaving out any that would cover another. */
export class Labels {
  private readonly taken: (Point & { width: number })[] = [];

  constructor(private readonly context: CanvasRenderingContext2D) {}

  /** Centres `text` on the first of `spots` that is free. */
  write(
    text: string,
    spots: Point[],
    { font, colour, halo }: LabelStyle,
  ): void {
    const { context } = this;
    const letters = Array.from(text);
    const shown =
      letters.length > MAX_LETTERS
        ? `${letters.slice(0, MAX_LETTERS - 1).join("")}…`
        : text;
    context.font = font;
    const width = context.measureText(shown).width + 4;
    const spot = spots.find(({ x, y }) =>
      this.taken.every(
        (other) =>
          Math.abs(other.y - y) >= HEIGHT ||
          Math.abs(other.x - x) >= (other.width + width) / 2,
      ),
    );
    if (!spot) return;

    this.taken.push({ ...spot, width });
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.lineJoin = "round";
    context.lineWidth = 3;
    context.strokeStyle = halo;
    context.strokeText(shown, spot.x, spot.y);
    context.fillStyle = colour;
    context.fillText(shown, spot.x, spot.y);
  }
}
