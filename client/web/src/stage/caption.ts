// What stands over a character's head, and its picture, for the screen and for VR.
import { pictureOf } from "../figure/emoticons";
import { looksOf } from "../figure/looks";
import { ACTIONS, SPOKEN } from "../figure/motions";
import type { Figure } from "../model/figures";
import type { World } from "../model/world";
import { wrap } from "../plan/draw_talk";
import { shorten } from "../plan/labels";
import { spaced } from "../words";

export interface Caption {
  name?: string;
  colour?: string;
  /** Empty for talk without words. */
  words?: string;
  emoticon?: string;
  /** Whom the emoticon is for. */
  target?: string;
  /** What has no picture or motion. */
  labels?: string[];
  /** The name of a place or a thing. */
  sign?: string;
}

/** Pixels of a picture to each of the screen's. */
export const SHARPNESS = 2;
const INK = "#1c2430";
const FONTS = {
  words: "14px system-ui, sans-serif",
  name: "600 12px system-ui, sans-serif",
};
const [PAD, LINE, ICON, TAG, TAIL, TEXT_WIDTH] = [7, 18, 40, 20, 6, 190];

/** Undefined if there is nothing to show. */
export function captionOf(
  { talk, figures }: World,
  { state }: Figure,
  named: boolean,
): Caption | undefined {
  const actions = talk.actionsOf(state.id);
  const kind = talk.actOf(state.id, "emoticon")?.behavior.kind;
  const { name = "", target = "" } =
    kind?.case === "emoticon" ? kind.value : {};
  const emoticon = pictureOf(name) && name;
  const labels = [
    ...actions.filter((action) => !ACTIONS.has(action)),
    ...(name && !emoticon ? [name] : []),
  ].map(spaced);
  const words =
    talk.wordsOf(state.id) ??
    (actions.some((action) => SPOKEN.has(action)) ? "" : undefined);
  if (!named && !emoticon && words === undefined && labels.length === 0)
    return undefined;
  return {
    ...(named && {
      name: state.holder ? `${state.id} (${state.holder})` : state.id,
      colour: looksOf(state.number).shirt,
    }),
    ...(emoticon && {
      emoticon,
      target: named && figures.byId.size > 2 ? target : "",
    }),
    words,
    labels,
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

function plate(
  context: CanvasRenderingContext2D,
  box: [number, number, number, number],
  fill: string,
): void {
  context.beginPath();
  context.roundRect(...box, 10);
  context.fillStyle = fill;
  context.fill();
}

/** Rising bars, for a voice. */
function drawVoice(
  context: CanvasRenderingContext2D,
  left: number,
  middle: number,
): void {
  [3, 6, 4, 7, 3].forEach((half, index) =>
    context.fillRect(left + 4 * index, middle - half, 2, 2 * half),
  );
}

/** `onChange` is called if it has to be painted again, once its emoticon has loaded. */
export function paintCaption(
  caption: Caption,
  onChange: () => void,
): HTMLCanvasElement {
  const {
    name,
    colour = INK,
    words,
    emoticon,
    target,
    labels = [],
    sign,
  } = caption;
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d");
  if (!context) return canvas;
  const widthOf = (text: string, font: string) => (
    (context.font = font),
    Math.ceil(context.measureText(text).width)
  );
  const lines = [
    ...(words
      ? wrap(words, (line) => widthOf(line, FONTS.words) <= TEXT_WIDTH)
      : []),
    ...labels.map((label) => `[${shorten(label)}]`),
  ];
  if (target && !words) lines.push(`at ${shorten(target)}`);
  const voice = words === "" && !emoticon && lines.length === 0;
  const textLeft = PAD + (emoticon ? ICON + (lines.length > 0 ? 5 : 0) : 0);
  const bubble = {
    width:
      textLeft +
      Math.max(
        voice ? 18 : 0,
        ...lines.map((line) => widthOf(line, FONTS.words)),
      ) +
      PAD,
    height:
      emoticon || voice || lines.length > 0
        ? Math.max(emoticon ? ICON : 14, LINE * lines.length) + PAD + 3
        : 0,
  };
  const tag = shorten(name ?? sign ?? "");
  const tagWidth = tag ? widthOf(tag, FONTS.name) + (name ? 28 : 14) : 0;
  const tagTop = bubble.height > 0 ? bubble.height + TAIL + 1 : 0;
  const [width, height] = [
    Math.max(bubble.height > 0 ? bubble.width + 2 : 0, tagWidth),
    tagTop + (tag ? TAG : 0),
  ];
  Object.assign(canvas, {
    width: SHARPNESS * width,
    height: SHARPNESS * height,
  });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  canvas.textContent = [tag, emoticon, ...lines, voice && "talks"]
    .filter(Boolean)
    .join(" ");
  context.scale(SHARPNESS, SHARPNESS);
  context.textBaseline = "middle";

  if (bubble.height > 0) {
    const [left, middle] = [(width - bubble.width) / 2, 1 + bubble.height / 2];
    context.beginPath();
    context.roundRect(left, 1, bubble.width, bubble.height, 11);
    context.moveTo(width / 2 + 5, bubble.height);
    context.lineTo(width / 2, bubble.height + TAIL);
    context.lineTo(width / 2 - 5, bubble.height);
    Object.assign(context, {
      lineWidth: 2,
      strokeStyle: "#1c243066",
      fillStyle: "#ffffff",
    });
    context.stroke();
    context.fill();
    Object.assign(context, { fillStyle: INK, font: FONTS.words });
    if (voice) drawVoice(context, left + PAD, middle);
    lines.forEach((line, index) =>
      context.fillText(
        line,
        left + textLeft,
        middle + LINE * (index - (lines.length - 1) / 2),
      ),
    );
    const image = emoticon ? imageOf(emoticon) : undefined;
    if (image?.naturalWidth)
      context.drawImage(image, left + PAD, middle - ICON / 2, ICON, ICON);
    else image?.addEventListener("load", onChange, { once: true });
  }
  if (tag) {
    const left = (width - tagWidth) / 2;
    plate(
      context,
      [left, tagTop, tagWidth, TAG],
      name ? `${INK}e6` : "#ffffffb0",
    );
    if (name) plate(context, [left + 6, tagTop + 5, 10, 10], colour);
    Object.assign(context, {
      fillStyle: name ? "#ffffff" : "#4a5361",
      font: FONTS.name,
    });
    context.fillText(tag, left + (name ? 20 : 7), tagTop + TAG / 2 + 0.5);
  }
  return canvas;
}
