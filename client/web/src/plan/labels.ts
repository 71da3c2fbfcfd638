import type { Point } from "../model/figures";

const LINE_HEIGHT = 14;
const MAX_LETTERS = 28;

export interface LabelStyle {
  font: string;
  colour: string;
  /** The colour of the outline that keeps the text readable. */
  halo: string;
  /** If true, the text is vertical and reads from bottom to top. */
  upright?: boolean;
}

/** A rectangle, given by its centre and its size. */
export interface Box extends Point {
  width: number;
  height: number;
}

/** Cuts a text off with "…" if it is longer than MAX_LETTERS. */
export function shorten(text: string): string {
  const letters = Array.from(text);
  return letters.length > MAX_LETTERS
    ? `${letters.slice(0, MAX_LETTERS - 1).join("")}…`
    : text;
}

/**
 * Tracks which rectangles of one picture are occupied, so that labels do not
 * overlap.
 */
export class Occupancy {
  private readonly taken: Box[] = [];

  /** Keeps later labels off `box`. */
  reserve(box: Box): void {
    this.taken.push(box);
  }

  /**
   * Reserves and returns the first of `boxes` that is free. Returns undefined
   * if none is.
   */
  claim(boxes: Box[]): Box | undefined {
    const box = boxes.find(({ x, y, width, height }) =>
      this.taken.every(
        (other) =>
          Math.abs(other.y - y) >= (other.height + height) / 2 ||
          Math.abs(other.x - x) >= (other.width + width) / 2,
      ),
    );
    if (box) this.reserve(box);
    return box;
  }
}

/** Writes the labels of one picture, leaving out any that would cover another. */
export class Labels extends Occupancy {
  constructor(private readonly context: CanvasRenderingContext2D) {
    super();
  }

  /** Centres `text` on the first of `spots` that is free. */
  write(
    text: string,
    spots: Point[],
    { font, colour, halo, upright }: LabelStyle,
  ): void {
    const { context } = this;
    const shown = shorten(text);
    context.font = font;
    const length = context.measureText(shown).width + 4;
    const [width, height] = upright
      ? [LINE_HEIGHT, length]
      : [length, LINE_HEIGHT];
    const spot = this.claim(spots.map(({ x, y }) => ({ x, y, width, height })));
    if (!spot) return;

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
