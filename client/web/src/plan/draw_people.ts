// Draws the characters from above, with less detail when they are small or
// many.
import { Activity } from "milieu/v1/frame_pb";
import type { Figure } from "../model/figures";
import type { World } from "../model/world";
import type { ViewContext } from "../view";
import type { Brush, ScreenFigure } from "./brush";
import { drawAttitudes } from "./draw_attitudes";
import {
  drawCaptions,
  drawSpotlight,
  hasCaption,
  isFeatured,
} from "./draw_drama";
import { drawHazards } from "./draw_hazards";
import { drawInner } from "./draw_inner";
import { drawBubble, drawNoises, drawOSpaces, drawSigns } from "./draw_talk";
import { Labels } from "./labels";
import { hueOf, type Palette } from "./palette";

const TURN = 2 * Math.PI;
/** With more characters in view than this, they are drawn as dots. */
const MAX_BODIES = 600;
/**
 * With more candidates for a name than this, walking characters lose theirs.
 */
const MAX_NAMES = 60;
/**
 * With more characters in view than this, those in conversations get no names.
 */
const MAX_NAMES_IN_GROUPS = 20;
/**
 * Characters are drawn as dots if all have a smaller radius than this, in
 * pixels.
 */
const MIN_BODY = 3;
const WALKS = new Set([
  Activity.TRAVEL,
  Activity.MINGLING,
  Activity.IMPULSE,
  Activity.ESCAPE,
]);

function colourOf(
  { state }: Figure,
  { social, dominantEmotions }: World,
  palette: Palette,
): string {
  if (state.emotion)
    return palette[`emotion-${dominantEmotions.hueOf(state.emotion)}`];
  const group = social.groups.get(state.conversation);
  if (group && state.activity === Activity.CONVERSATION)
    return hueOf(group, palette);
  if (state.activity === Activity.DRAMA) return palette.cast;
  if (state.activity === Activity.WATCHING) return palette.watching;
  if (state.activity === Activity.CONTROLLED) return palette.held;
  return WALKS.has(state.activity) ? palette.walking : palette.idle;
}

function drawDots({ context }: Brush, seen: ScreenFigure[]): void {
  let current = "";
  for (const { x, y, size, colour } of seen) {
    if (colour !== current) context.fillStyle = current = colour;
    if (size < 2) {
      // Squares fill many times faster, and look the same at this size.
      const half = Math.max(size, 1);
      context.fillRect(x - half, y - half, 2 * half, 2 * half);
    } else {
      context.beginPath();
      context.arc(x, y, size, 0, TURN);
      context.fill();
    }
  }
}

/**
 * Draws a fan in the direction of the gaze. It is longer if the gaze has a
 * target.
 */
function drawGaze(
  { context }: Brush,
  { x, y, size, colour, figure }: ScreenFigure,
): void {
  const reach = size * (figure.state.gaze?.target.case ? 6 : 3.5);
  const fade = context.createRadialGradient(x, y, 0, x, y, reach);
  fade.addColorStop(0, `${colour}70`);
  fade.addColorStop(1, `${colour}00`);
  context.fillStyle = fade;
  context.beginPath();
  context.moveTo(x, y);
  context.arc(x, y, reach, -figure.pose.look - 0.4, -figure.pose.look + 0.4);
  context.fill();
}

/**
 * Draws the shoulders across the heading, and a head whose nose follows the
 * gaze.
 */
function drawBody(
  { context, palette }: Brush,
  { x, y, size, colour, figure }: ScreenFigure,
): void {
  const { heading, look } = figure.pose;
  context.lineWidth = Math.max(size / 9, 0.75);
  context.lineJoin = "round";
  context.fillStyle = colour;
  context.strokeStyle = palette.floor;
  context.beginPath();
  context.ellipse(x, y, 0.8 * size, 1.45 * size, -heading, 0, TURN);
  context.stroke();
  context.fill();

  context.fillStyle = palette.ink;
  context.beginPath();
  context.arc(x, y, 0.62 * size, -look + 0.7, -look - 0.7);
  context.lineTo(
    x + 1.1 * size * Math.cos(look),
    y - 1.1 * size * Math.sin(look),
  );
  context.closePath();
  context.stroke();
  context.fill();
}

function ringRadius(size: number): number {
  return 1.5 * size + 4;
}

function drawRing(
  { context, palette }: Brush,
  { x, y, size }: ScreenFigure,
  chosen: boolean,
): void {
  context.strokeStyle = chosen ? palette.ink : palette.muted;
  context.lineWidth = chosen ? 2 : 1;
  context.beginPath();
  context.arc(x, y, ringRadius(size), 0, TURN);
  context.stroke();
}

/**
 * Writes a name behind its character's back, where it rarely covers partners or
 * arrows.
 */
function writeName(
  { palette }: Brush,
  { x, y, size, figure }: ScreenFigure,
  marked: boolean,
  labels: Labels,
): void {
  const gap = ringRadius(size) + (marked ? 9 : 4);
  const halfWidth = 3 * Math.min(figure.state.id.length, 12);
  const behind = (turn: number) => ({
    x: x - (gap + halfWidth - 4) * Math.cos(figure.to.heading + turn),
    y: y + gap * Math.sin(figure.to.heading + turn),
  });
  labels.write(figure.state.id, [0, 0.8, -0.8].map(behind), {
    font: `${marked ? "700 13px" : "11px"} system-ui, sans-serif`,
    colour: marked ? palette.ink : palette.muted,
    halo: palette.floor,
  });
}

/**
 * Picks the characters that get a name: all of them if they are few. In a
 * crowd, those in conversations are dropped first (except the ids in
 * `believed`), and then those walking to a goal.
 */
function toName(everyone: ScreenFigure[], believed: string[]): ScreenFigure[] {
  if (everyone.length <= MAX_NAMES_IN_GROUPS) return everyone;
  const seen = everyone.filter(
    ({ figure: { state } }) =>
      state.activity !== Activity.CONVERSATION || believed.includes(state.id),
  );
  if (seen.length <= MAX_NAMES) return seen;
  const staying = seen.filter(
    ({ figure }) => figure.state.activity !== Activity.TRAVEL,
  );
  return staying.length <= MAX_NAMES ? staying : [];
}

export function drawPeople(
  brush: Brush,
  { world, selection, overlays }: ViewContext,
  hovered: string,
): void {
  const { context, camera, palette } = brush;
  const { figures, social } = world;
  const seen: ScreenFigure[] = [];
  for (const figure of figures.byId.values()) {
    const { x, y } = camera.toScreen(figure.pose);
    const size = figure.state.radius * camera.scale;
    if (!camera.shows({ x, y }, 6 * size)) continue;
    seen.push({ x, y, size, figure, colour: colourOf(figure, world, palette) });
  }
  const marked = seen.filter(
    ({ figure: { state } }) => selection.has(state.id) || state.id === hovered,
  );
  const featured = seen.filter((screenFigure) =>
    isFeatured(world, screenFigure),
  );
  const detailed =
    seen.length <= MAX_BODIES && seen.some(({ size }) => size >= MIN_BODY);

  const labels = new Labels(context);
  drawHazards(brush, world.hazards, labels);
  drawNoises(brush, social, labels);
  for (const screenFigure of featured) drawSpotlight(brush, screenFigure);
  if (detailed) {
    if (overlays.shows("o-spaces"))
      drawOSpaces(brush, social, (id) => figures.byId.get(id)?.pose);
    for (const screenFigure of seen) drawGaze(brush, screenFigure);
  } else {
    drawDots(brush, seen);
  }
  drawAttitudes(brush, world, detailed ? seen : marked, selection);
  if (detailed) {
    for (const screenFigure of seen) drawBody(brush, screenFigure);
    for (const screenFigure of seen) drawSigns(brush, social, screenFigure);
  }

  for (const screenFigure of marked) {
    drawRing(brush, screenFigure, selection.has(screenFigure.figure.state.id));
    writeName(brush, screenFigure, true, labels);
  }
  const prominent = new Set([...marked, ...featured.slice(0, MAX_NAMES)]);
  for (const screenFigure of prominent) {
    if (!marked.includes(screenFigure))
      writeName(brush, screenFigure, true, labels);
  }
  drawInner(brush, world, labels);
  const captioned: ScreenFigure[] = [];
  for (const screenFigure of new Set([
    ...prominent,
    ...(detailed ? seen : []),
  ])) {
    const words = social.wordsOf(screenFigure.figure.state.id);
    if (hasCaption(world, screenFigure)) captioned.push(screenFigure);
    else if (words) drawBubble(brush, social, screenFigure, words, labels);
  }
  drawCaptions(brush, world, captioned, [...prominent], labels);
  for (const screenFigure of toName(seen, world.inner?.believedMembers ?? [])) {
    if (!prominent.has(screenFigure))
      writeName(brush, screenFigure, false, labels);
  }
}
