// Builds the captions above characters' heads, and paints them for the screen
// and for VR.
import { pictureOf } from "../figure/emoticons";
import { appearanceOf } from "../figure/appearance";
import { ACTIONS, SPOKEN } from "../figure/motions";
import type { Figure } from "../model/figures";
import { STREAMS } from "../model/social_state";
import type { World } from "../model/world";
import { wrap } from "../plan/draw_talk";
import { shorten } from "../plan/labels";
import { spaced } from "../words";

/**
 * The content of one caption: a character's name, a sign or a speech bubble.
 */
export interface Caption {
  /** The colour of the character's shirt. */
  colour?: string;
  name?: string;
  /** The label of a place or a noise source. */
  sign?: string;
  /** The spoken words. Empty for talk without words. */
  words?: string;
  emoticon?: string;
  /**
   * Lines in small print: the targets of actions, and the names of actions and
   * emoticons that the viewer cannot show.
   */
  notes?: string[];
}

/** How far a bubble is raised to make room for a name, in pixels. */
export const NAME_ROOM = 24;
/** Canvas pixels per screen pixel in a painted caption. */
export const SHARPNESS = 2;
/** An action with this tone or lower is also named in the bubble. */
const HOSTILE = -0.5;
const INK = "#1c2430";
const FONTS = {
  words: "14px system-ui, sans-serif",
  name: "600 12px system-ui, sans-serif",
};
const VOICE_BARS = [3, 6, 4, 7, 3];
const [PAD, LINE, ICON, TAG, TAIL, TEXT_WIDTH] = [7, 18, 40, 20, 8, 190];

export function nameOf({ state: { id, holder, number } }: Figure): Caption {
  return {
    name: holder && holder !== id ? `${id} (${holder})` : id,
    colour: appearanceOf(number).shirt,
  };
}

/**
 * A character's speech bubble, or undefined if it has nothing to show. If
 * `featured` is true, the bubble also names the targets of its actions.
 */
export function bubbleOf(
  { social, scene }: World,
  { state }: Figure,
  featured: boolean,
): Caption | undefined {
  const notes: string[] = [];
  let words = social.wordsOf(state.id);
  let emoticon: string | undefined;
  let addressee = "";
  for (const channel of ["emoticon", ...STREAMS] as const) {
    const kind = social.activeBehavior(state.id, channel)?.behavior.kind;
    if (kind?.case !== "action" && kind?.case !== "emoticon") continue;
    const { name, target } = kind.value;
    const { tone = 0, reach = 0 } =
      scene.actions.find(({ id }) => id === name) ?? {};
    const known =
      kind.case === "action"
        ? ACTIONS.has(name)
        : pictureOf(name) !== undefined;
    if (kind.case === "emoticon" && known)
      [emoticon, addressee] = [name, target];
    else if (!known || (featured && target && (reach > 0 || tone <= HOSTILE)))
      notes.push(spaced(name) + (target && ` → ${target}`));
    if (kind.case === "action" && SPOKEN.has(name)) words ??= "";
  }
  if (featured && addressee && notes.length === 0) notes.push(`→ ${addressee}`);
  if (!emoticon && words === undefined && notes.length === 0) return undefined;
  return {
    words,
    emoticon,
    notes,
    colour: featured ? appearanceOf(state.number).shirt : undefined,
  };
}

const images = new Map<string, HTMLImageElement>();

function imageOf(emoticon: string): HTMLImageElement {
  const image =
    images.get(emoticon) ??
    Object.assign(new Image(), { src: pictureOf(emoticon) });
  images.set(emoticon, image);
  return image;
}

/** Sizes the canvas to `width` by `height` screen pixels. */
function prepare(
  context: CanvasRenderingContext2D,
  width: number,
  height: number,
): void {
  const { canvas } = context;
  Object.assign(canvas, {
    width: SHARPNESS * width,
    height: SHARPNESS * height,
  });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  context.scale(SHARPNESS, SHARPNESS);
  context.textBaseline = "middle";
}

function widthOf(
  context: CanvasRenderingContext2D,
  text: string,
  font: string,
): number {
  context.font = font;
  return Math.ceil(context.measureText(text).width);
}

function paintTag(
  context: CanvasRenderingContext2D,
  text: string,
  colour?: string,
): void {
  const left = colour ? 20 : 7;
  const width = left + widthOf(context, text, FONTS.name) + 8;
  prepare(context, width, TAG);
  const plate = (fill: string, ...box: [number, number, number, number]) => {
    context.beginPath();
    context.roundRect(...box, TAG / 2);
    context.fillStyle = fill;
    context.fill();
  };
  plate(colour ? `${INK}e6` : "#ffffffb0", 0, 0, width, TAG);
  if (colour) plate(colour, 6, 5, 10, 10);
  Object.assign(context, {
    fillStyle: colour ? "#ffffff" : "#4a5361",
    font: FONTS.name,
  });
  context.fillText(text, left, TAG / 2 + 0.5);
}

function paintBubble(
  context: CanvasRenderingContext2D,
  { words, emoticon, notes = [], colour }: Caption,
  onChange: () => void,
): void {
  const fits = (line: string) =>
    widthOf(context, line, FONTS.words) <= TEXT_WIDTH;
  const lines = [
    ...(words ? wrap(words, fits) : []).map((text) => ({
      text,
      font: FONTS.words,
    })),
    ...notes.map((note) => ({ text: shorten(note), font: FONTS.name })),
  ];
  const voice = !emoticon && lines.length === 0;
  const textLeft = 2 + PAD + (emoticon ? ICON + (lines.length > 0 ? 5 : 0) : 0);
  const width =
    textLeft +
    Math.max(
      voice ? 18 : 0,
      ...lines.map(({ text, font }) => widthOf(context, text, font)),
    ) +
    PAD +
    2;
  const height = Math.max(emoticon ? ICON : 14, LINE * lines.length) + PAD + 6;
  prepare(context, width, height + TAIL);
  context.roundRect(2, 2, width - 4, height - 4, 11);
  context.moveTo(width / 2 + 6, height - 3);
  context.lineTo(width / 2, height + TAIL - 3);
  context.lineTo(width / 2 - 6, height - 3);
  Object.assign(context, {
    lineWidth: colour ? 4 : 2,
    lineJoin: "round",
    strokeStyle: colour ?? `${INK}66`,
    fillStyle: "#ffffff",
  });
  context.stroke();
  context.fill();

  context.fillStyle = INK;
  if (voice)
    VOICE_BARS.forEach((half, index) =>
      context.fillRect(textLeft + 4 * index, height / 2 - half, 2, 2 * half),
    );
  lines.forEach(({ text, font }, index) => {
    context.font = font;
    context.fillText(
      text,
      textLeft,
      height / 2 + LINE * (index - (lines.length - 1) / 2),
    );
  });
  const image = emoticon ? imageOf(emoticon) : undefined;
  if (image?.naturalWidth)
    context.drawImage(image, 2 + PAD, (height - ICON) / 2, ICON, ICON);
  else image?.addEventListener("load", onChange, { once: true });
}

/**
 * Paints a caption on a new canvas. If its emoticon's picture is still loading,
 * `onChange` is called when the caption must be painted again.
 */
export function paintCaption(
  caption: Caption,
  onChange: () => void,
): HTMLCanvasElement {
  const { name, sign, colour, words, emoticon, notes = [] } = caption;
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d");
  const tag = name ?? sign;
  canvas.textContent =
    tag ?? [emoticon, words, ...notes].filter(Boolean).join(" ");
  if (context && tag) paintTag(context, shorten(tag), colour);
  else if (context) paintBubble(context, caption, onChange);
  return canvas;
}
