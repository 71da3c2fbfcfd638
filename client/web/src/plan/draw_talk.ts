// Draws conversations, speech, nods and noise sources.
import { Head_Movement } from "milieu/v1/behavior_pb";
import { distance, type Point } from "../model/figures";
import type { SocialState } from "../model/social_state";
import type { Brush, ScreenFigure } from "./brush";
import type { Labels } from "./labels";
import { hueOf } from "./palette";

const TURN = 2 * Math.PI;
/**
 * The default noise tolerance in dB. A noise source's glow ends where its level
 * falls to this.
 */
const LOUD = 64;
/** The height of the legend that covers the bottom of the canvas, in pixels. */
export const LEGEND = 36;
/** A speech bubble's dimensions in pixels, and its maximum number of lines. */
export const BUBBLE = { width: 190, line: 16, padding: 7, tail: 8, lines: 4 };

/**
 * Draws three sound waves from `source`, in the direction `angle` (radians,
 * anticlockwise).
 */
function strokeWaves(
  context: CanvasRenderingContext2D,
  source: Point,
  angle: number,
  size: number,
): void {
  context.lineCap = "round";
  context.lineWidth = Math.max(size / 5, 1);
  for (const reach of [1.45, 1.9, 2.35]) {
    context.beginPath();
    context.arc(source.x, source.y, reach * size, -angle - 0.45, -angle + 0.45);
    context.stroke();
  }
}

export function drawNoises(
  { context, camera, palette }: Brush,
  social: SocialState,
  labels: Labels,
): void {
  for (const { id, position, level = 0, on } of social.noises) {
    if (!position) continue;
    const { x, y } = camera.toScreen(position);
    const reach = camera.scale * 10 ** ((level - LOUD) / 20);
    if (!camera.shows({ x, y }, reach + 20)) continue;
    context.fillStyle = context.strokeStyle =
      on === false ? palette.obstacle : palette.noise;
    context.beginPath();
    context.arc(x, y, 5, 0, TURN);
    context.fill();
    if (on !== false) {
      for (const angle of [0, Math.PI])
        strokeWaves(context, { x, y }, angle, 7);
      const glow = context.createRadialGradient(x, y, 0, x, y, reach);
      glow.addColorStop(0, `${palette.noise}48`);
      glow.addColorStop(1, `${palette.noise}08`);
      context.fillStyle = glow;
      context.beginPath();
      context.arc(x, y, reach, 0, TURN);
      context.fill();
    }
    labels.write(
      `${id} ${on === false ? "off" : `${level.toFixed(0)} dB`}`,
      [{ x, y: y - 18 }],
      {
        font: "11px system-ui, sans-serif",
        colour: palette.noise,
        halo: palette.floor,
      },
    );
  }
}

/**
 * Draws each conversation's o-space: the disc of floor that its members
 * surround. It is computed from the interpolated poses, so that it moves
 * smoothly.
 */
export function drawOSpaces(
  { context, camera, palette }: Brush,
  social: SocialState,
  poseOf: (id: string) => Point | undefined,
): void {
  context.lineWidth = 1;
  for (const group of social.groups.values()) {
    const members = group.state.members.flatMap((id) => poseOf(id) ?? []);
    const mean = (of: (member: Point) => number) =>
      members.reduce((sum, member) => sum + of(member), 0) / members.length;
    const centre = { x: mean(({ x }) => x), y: mean(({ y }) => y) };
    const radius = camera.scale * mean((member) => distance(member, centre));
    const { x, y } = camera.toScreen(centre);
    if (!camera.shows({ x, y }, radius)) continue;
    context.fillStyle = `${hueOf(group, palette)}26`;
    context.strokeStyle = `${hueOf(group, palette)}80`;
    context.beginPath();
    context.arc(x, y, radius, 0, TURN);
    context.fill();
    context.stroke();
  }
}

/**
 * Draws waves from a speaker's mouth, a tick on a nodding head, and a cross on
 * a shaking head.
 */
export function drawSigns(
  { context, palette }: Brush,
  social: SocialState,
  { x, y, size, figure }: ScreenFigure,
): void {
  const { id, conversation } = figure.state;
  if (
    social.wordsOf(id) !== undefined ||
    social.groups.get(conversation)?.state.speaker === id
  ) {
    context.strokeStyle = palette.ink;
    strokeWaves(context, { x, y }, figure.pose.look, size);
  }
  const movement = social.headOf(id);
  if (movement === undefined) return;
  const arm = 0.3 * size;
  context.strokeStyle = palette.floor;
  context.lineWidth = Math.max(size / 5, 1);
  context.beginPath();
  if (movement === Head_Movement.SHAKE) {
    context.moveTo(x - arm, y - arm);
    context.lineTo(x + arm, y + arm);
    context.moveTo(x - arm, y + arm);
  } else {
    context.moveTo(x - arm, y);
    context.lineTo(x - arm / 3, y + arm);
  }
  context.lineTo(x + arm, y - arm);
  context.stroke();
}

/**
 * Wraps text into a bubble's lines, at spaces where possible. Text that does
 * not fit is cut off with "…".
 */
export function wrap(text: string, fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  let line = "";
  for (const letter of text) {
    if (!fits(line + letter)) {
      if (lines.length === BUBBLE.lines - 1) return [...lines, `${line}…`];
      const cut = line.lastIndexOf(" ") + 1 || line.length;
      lines.push(line.slice(0, cut).trimEnd());
      line = line.slice(cut);
    }
    line += letter;
  }
  return [...lines, line];
}

export function drawBubble(
  { context, camera, palette }: Brush,
  social: SocialState,
  { x, y, size, figure }: ScreenFigure,
  words: string,
  labels: Labels,
): void {
  const { padding, tail } = BUBBLE;
  context.save();
  context.font = "12px system-ui, sans-serif";
  const widthOf = (line: string) => context.measureText(line).width;
  const lines = wrap(words, (line) => widthOf(line) <= BUBBLE.width);
  const width = Math.max(...lines.map(widthOf), 2 * tail) + 2 * padding;
  const height = lines.length * BUBBLE.line + padding;
  const left = Math.max(Math.min(x - width / 2, camera.width - width), 0);
  // Put the bubble above or below the speaker's group, on the nearer side that
  // has room.
  const group = social.groups.get(figure.state.conversation);
  const middle = group ? camera.toScreen(group.centre).y : y;
  const clearance =
    Math.max(camera.scale * (group?.state.radius ?? 0), Math.abs(y - middle)) +
    size +
    tail;
  const room = clearance + height;
  const side =
    middle < room || (y > middle && middle + room < camera.height - LEGEND)
      ? 1
      : -1;
  const edge = middle + side * clearance;
  const top = side > 0 ? edge : edge - height;
  labels.reserve({ x: left + width / 2, y: top + height / 2, width, height });

  context.fillStyle = palette.ink;
  context.beginPath();
  context.roundRect(left, top, width, height, padding);
  context.fill();
  context.beginPath();
  context.moveTo(x - tail / 2, edge + side);
  context.lineTo(x, y + side * size);
  context.lineTo(x + tail / 2, edge + side);
  context.fill();
  context.fillStyle = palette.floor;
  context.textBaseline = "middle";
  lines.forEach((line, index) => {
    context.fillText(
      line,
      left + padding,
      top + padding / 2 + (index + 0.5) * BUBBLE.line,
    );
  });
  context.restore();
}
