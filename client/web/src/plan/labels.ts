import type { Point } from "../model/figures";

const LINE_HEIGHT = 14;
const MAX_LETTERS = 28;

export interface LabelStyle {
  font: string;
  colour: string;
  halo: string;
  /** Reads from bottom to top. */
  upright?: boolean;
}

/** Writes the labels of one picture, leaving out any that would cover another. */
export class Labels {
  private readonly taken: (Point & { width: number; height: number })[] = [];

  constructor(private readonly context: CanvasRenderingContext2D) {}

  /** Centres `text` on the first of `spots` that is free. */
  write(
    text: string,
    spots: Point[],
    { font, colour, halo, upright }: LabelStyle,
  ): void {
    const { context } = this;
    const letters = Array.from(text);
    const shown =
      letters.length > MAX_LETTERS
        ? `${letters.slice(0, MAX_LETTERS - 1).join("")}…`
        : text;
    context.font = font;
    const length = context.measureText(shown).width + 4;
    const [width, height] = upright
      ? [LINE_HEIGHT, length]
      : [length, LINE_HEIGHT];
    const spot = spots.find(({ x, y }) =>
      this.taken.every(
        (other) =>
          Math.abs(other.y - y) >= (other.height + height) / 2 ||
          Math.abs(other.x - x) >= (other.width + width) / 2,
      ),
    );
    if (!spot) return;

    this.taken.push({ ...spot, width, height });
    context.save();
    context.translate(spot.x, spot.y);
    if (upright) context.rotate(-Math.PI / 2);
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.lineJoin = "round";
    context.lineWidth = 3;
    context.strokeStyle = halo;
    context.strokeText(shown, 0, 0);
    context.fillStyle = colour;
    context.fillText(shown, 0, 0);
    context.restore();
  }
}
