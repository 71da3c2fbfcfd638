// The characters from above, in less detail as they get small or many.
import { Activity } from "milieu/v1/frame_pb";
import type { Figure } from "../model/figures";
import type { Selection } from "../model/selection";
import type { World } from "../model/world";
import type { Brush, Sighting } from "./brush";
import { drawAttitudes, drawConversations } from "./draw_bonds";
import { Labels } from "./labels";
import type { Palette } from "./palette";

const TURN = 2 * Math.PI;
/** The most in view that still get bodies, and that still get names. */
const MAX_BODIES = 600;
const MAX_NAMES = 60;
/** Pixels of radius below which a character is a dot. */
const MIN_BODY = 3;

function colourOf({ state }: Figure, palette: Palette): string {
  if (state.activity === Activity.TRAVEL) return palette.walking;
  return state.activity === Activity.CONVERSATION
    ? palette.talking
    : palette.idle;
}

function drawDots({ context, palette }: Brush, seen: Sighting[]): void {
  let current = "";
  for (const { x, y, size, figure } of seen) {
    const colour = colourOf(figure, palette);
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
  { context, palette }: Brush,
  { x, y, size, figure }: Sighting,
): void {
  const reach = size * (figure.state.gaze?.target.case ? 6 : 3.5);
  const colour = colourOf(figure, palette);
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
  { x, y, size, figure }: Sighting,
): void {
  const { heading, look } = figure.pose;
  context.lineWidth = Math.max(size / 9, 0.75);
  context.lineJoin = "round";
  context.fillStyle = colourOf(figure, palette);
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
  const side = Math.sin(figure.to.heading) < -0.2 ? -1 : 1;
  const gap = side * (ringRadius(size) + (marked ? 9 : 4));
  labels.write(
    figure.state.id,
    [
      { x, y: y + gap },
      { x, y: y - gap },
    ],
    {
      font: `${marked ? "700 13px" : "11px"} system-ui, sans-serif`,
      colour: marked ? palette.ink : palette.muted,
      halo: palette.floor,
    },
  );
}

/** Everyone if they are few; in a crowd, the few who are not just passing. */
function toName(seen: Sighting[]): Sighting[] {
  if (seen.length <= MAX_NAMES) return seen;
  const staying = seen.filter(
    ({ figure }) => figure.state.activity !== Activity.TRAVEL,
  );
  return staying.length <= MAX_NAMES ? staying : [];
}

export function drawPeople(
  brush: Brush,
  world: World,
  selection: Selection,
  hovered: string,
): void {
  const { context, camera } = brush;
  const seen: Sighting[] = [];
  for (const figure of world.figures.byId.values()) {
    const { x, y } = camera.toScreen(figure.pose);
    const sighting = { x, y, size: figure.state.radius * camera.scale, figure };
    if (camera.shows(sighting, 6 * sighting.size)) seen.push(sighting);
  }
  const marked = seen.filter(
    ({ figure: { state } }) => selection.has(state.id) || state.id === hovered,
  );
  const detailed =
    seen.length <= MAX_BODIES && seen.some(({ size }) => size >= MIN_BODY);

  if (detailed) {
    drawConversations(brush, seen);
    for (const sighting of seen) drawGaze(brush, sighting);
  } else {
    drawDots(brush, seen);
  }
  drawAttitudes(brush, world, detailed ? seen : marked, selection);
  if (detailed) for (const sighting of seen) drawBody(brush, sighting);

  const labels = new Labels(context);
  for (const sighting of marked) {
    drawRing(brush, sighting, selection.has(sighting.figure.state.id));
    writeName(brush, sighting, true, labels);
  }
  for (const sighting of toName(seen)) {
    if (!marked.includes(sighting)) writeName(brush, sighting, false, labels);
  }
}
