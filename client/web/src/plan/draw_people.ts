// The characters from above, in less detail as they get small or many.
import { Activity } from "milieu/v1/frame_pb";
import type { Figure } from "../model/figures";
import type { World } from "../model/world";
import type { Subject } from "../view";
import type { Brush, Sighting } from "./brush";
import { drawAttitudes } from "./draw_bonds";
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
/** The most in view that still get bodies, and that still get names. */
const MAX_BODIES = 600;
const MAX_NAMES = 60;
/** The most in view among whom those in groups get names too. */
const MAX_NAMES_IN_GROUPS = 20;
/** Pixels of radius below which a character is a dot. */
const MIN_BODY = 3;
const WALKS = new Set([
  Activity.TRAVEL,
  Activity.MINGLING,
  Activity.IMPULSE,
  Activity.ESCAPE,
]);

function colourOf(
  { state }: Figure,
  { talk, moods }: World,
  palette: Palette,
): string {
  if (state.emotion) return palette[`emotion-${moods.hueOf(state.emotion)}`];
  const group = talk.groups.get(state.conversation);
  if (group && state.activity === Activity.CONVERSATION)
    return hueOf(group, palette);
  if (state.activity === Activity.DRAMA) return palette.cast;
  if (state.activity === Activity.WATCHING) return palette.watching;
  if (state.activity === Activity.CONTROLLED) return palette.held;
  return WALKS.has(state.activity) ? palette.walking : palette.idle;
}

function drawDots({ context }: Brush, seen: Sighting[]): void {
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

/** A fan of light where the head points; longer when the gaze has a target. */
function drawGaze(
  { context }: Brush,
  { x, y, size, colour, figure }: Sighting,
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

/** Shoulders across the heading, and a head whose nose follows the gaze. */
function drawBody(
  { context, palette }: Brush,
  { x, y, size, colour, figure }: Sighting,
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
  { x, y, size }: Sighting,
  chosen: boolean,
): void {
  context.strokeStyle = chosen ? palette.ink : palette.muted;
  context.lineWidth = chosen ? 2 : 1;
  context.beginPath();
  context.arc(x, y, ringRadius(size), 0, TURN);
  context.stroke();
}

/** Behind the character's back, where its partners and arrows seldom are. */
function writeName(
  { palette }: Brush,
  { x, y, size, figure }: Sighting,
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

/** Everyone if they are few; in a crowd, the few who are not just passing. */
function toName(everyone: Sighting[], believed: string[]): Sighting[] {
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
  { world, selection, overlays }: Subject,
  hovered: string,
): void {
  const { context, camera, palette } = brush;
  const { figures, talk } = world;
  const seen: Sighting[] = [];
  for (const figure of figures.byId.values()) {
    const { x, y } = camera.toScreen(figure.pose);
    const size = figure.state.radius * camera.scale;
    if (!camera.shows({ x, y }, 6 * size)) continue;
    seen.push({ x, y, size, figure, colour: colourOf(figure, world, palette) });
  }
  const marked = seen.filter(
    ({ figure: { state } }) => selection.has(state.id) || state.id === hovered,
  );
  const featured = seen.filter((sighting) => isFeatured(world, sighting));
  const detailed =
    seen.length <= MAX_BODIES && seen.some(({ size }) => size >= MIN_BODY);

  const labels = new Labels(context);
  drawHazards(brush, world.hazards, labels);
  drawNoises(brush, talk, labels);
  for (const sighting of featured) drawSpotlight(brush, sighting);
  if (detailed) {
    if (overlays.shows("o-spaces"))
      drawOSpaces(brush, talk, (id) => figures.byId.get(id)?.pose);
    for (const sighting of seen) drawGaze(brush, sighting);
  } else {
    drawDots(brush, seen);
  }
  drawAttitudes(brush, world, detailed ? seen : marked, selection);
  if (detailed) {
    for (const sighting of seen) drawBody(brush, sighting);
    for (const sighting of seen) drawSigns(brush, talk, sighting);
  }

  for (const sighting of marked) {
    drawRing(brush, sighting, selection.has(sighting.figure.state.id));
    writeName(brush, sighting, true, labels);
  }
  const prominent = new Set([...marked, ...featured.slice(0, MAX_NAMES)]);
  for (const sighting of prominent) {
    if (!marked.includes(sighting)) writeName(brush, sighting, true, labels);
  }
  drawInner(brush, world, labels);
  const captioned: Sighting[] = [];
  for (const sighting of new Set([...prominent, ...(detailed ? seen : [])])) {
    const words = talk.wordsOf(sighting.figure.state.id);
    if (hasCaption(world, sighting)) captioned.push(sighting);
    else if (words) drawBubble(brush, talk, sighting, words, labels);
  }
  drawCaptions(brush, world, captioned, [...prominent], labels);
  for (const sighting of toName(seen, world.inner?.believedMembers ?? [])) {
    if (!prominent.has(sighting)) writeName(brush, sighting, false, labels);
  }
}
