// The cast of a drama, and captions for what anybody does, shows and says.
import { along, type Point } from "../model/figures";
import type { World } from "../model/world";
import { spaced } from "../words";
import type { Brush, Sighting } from "./brush";
import { BUBBLE, LEGEND, wrap } from "./draw_talk";
import { shorten, type Box, type Labels } from "./labels";

const MAX_CAPTIONS = 40;
/** Pixels between the tags of a caption. */
const GAP = 2;
/** A caption tries each turn from its best direction, then each further step out. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map(
  (twelfths) => (twelfths * Math.PI) / 6,
);
const STEPS = [6, 26, 50, 80, 120];
/** The steps that are worth taking to stay on the best side. */
const NEAR_STEPS = 3;

interface Style {
  font: string;
  colour: string;
  fill: string;
  border: string;
}

interface Tag extends Style {
  lines: string[];
  width: number;
  height: number;
}

function spotlightRadius({ size }: Sighting): number {
  return 1.6 * size + 3;
}

/** Whether a character is in a drama's cast or in a user's hands. */
export function isFeatured({ dramas }: World, { figure }: Sighting): boolean {
  return dramas.parts.has(figure.state.id) || figure.state.holder !== "";
}

export function drawSpotlight(
  { context, palette }: Brush,
  sighting: Sighting,
): void {
  const colour = sighting.figure.state.holder ? palette.held : palette.cast;
  context.fillStyle = `${colour}30`;
  context.strokeStyle = colour;
  context.lineWidth = 1.5;
  context.beginPath();
  const { x, y } = sighting;
  context.arc(x, y, spotlightRadius(sighting), 0, 2 * Math.PI);
  context.fill();
  context.stroke();
}

/** Whether drawCaptions shows this character's words, in place of a bubble. */
export function hasCaption(world: World, sighting: Sighting): boolean {
  const { id, holder } = sighting.figure.state;
  const { talk, dramas } = world;
  return (
    holder !== "" ||
    talk.emoticonOf(id) !== undefined ||
    talk.actionsOf(id).length > 0 ||
    (dramas.parts.has(id) && Boolean(talk.wordsOf(id)))
  );
}

function tagsOf(
  { context, palette }: Brush,
  { talk }: World,
  { figure }: Sighting,
): Tag[] {
  const { id, holder } = figure.state;
  const tags: Tag[] = [];
  const add = (text: string, style: Style) => {
    context.font = style.font;
    const widthOf = (line: string) => context.measureText(line).width;
    const lines = wrap(text, (line) => widthOf(line) <= BUBBLE.width);
    const width = Math.max(...lines.map(widthOf)) + 2 * BUBBLE.padding;
    const height = lines.length * BUBBLE.line + 4;
    tags.push({ ...style, lines, width, height });
  };
  const { ink, floor, cast, held, emoticon: yellow } = palette;
  const font = "12px system-ui, sans-serif";
  const bold = `700 ${font}`;

  const emoticon = talk.emoticonOf(id);
  if (emoticon) {
    const style = { font: bold, colour: ink, fill: yellow, border: ink };
    add(shorten(spaced(emoticon)), style);
  }
  const words = talk.wordsOf(id);
  if (words) add(words, { font, colour: floor, fill: ink, border: ink });
  for (const action of talk.actionsOf(id)) {
    const style = { font: bold, colour: cast, fill: floor, border: cast };
    add(shorten(spaced(action)), style);
  }
  if (holder) {
    const style = { font, colour: floor, fill: held, border: held };
    add(shorten(`held by ${holder}`), style);
  }
  return tags;
}

/** Where a caption may go, best first: outwards from the cast, or else above. */
function placesFor(
  { camera }: Brush,
  { dramas }: World,
  sighting: Sighting,
  width: number,
  height: number,
): Box[] {
  const centre = dramas.parts.get(sighting.figure.state.id)?.drama.centre;
  const { x, y } = sighting.figure.to;
  const outwards = centre
    ? Math.atan2(centre.y - y, x - centre.x)
    : -Math.PI / 2;
  const inside = (middle: number, size: number, room: number) =>
    Math.max(Math.min(middle, room - size / 2), size / 2);
  const place = (turn: number, step: number): Box => {
    const angle = outwards + turn;
    const near = along(sighting, angle, spotlightRadius(sighting) + step);
    const middle = {
      x: near.x + (Math.cos(angle) * width) / 2,
      y: near.y + (Math.sin(angle) * height) / 2,
    };
    return {
      x: inside(middle.x, width, camera.width),
      y: inside(middle.y, height, camera.height - LEGEND),
      width,
      height,
    };
  };
  return [
    ...STEPS.slice(0, NEAR_STEPS).flatMap((step) =>
      TURNS.slice(0, 5).map((turn) => place(turn, step)),
    ),
    ...STEPS.flatMap((step) => TURNS.map((turn) => place(turn, step))),
  ];
}

function drawLeader(
  { context, palette }: Brush,
  sighting: Sighting,
  to: Point,
): void {
  const bearing = Math.atan2(to.y - sighting.y, to.x - sighting.x);
  const from = along(sighting, bearing, sighting.size);
  context.strokeStyle = palette.muted;
  context.beginPath();
  context.moveTo(from.x, from.y);
  context.lineTo(to.x, to.y);
  context.stroke();
}

function drawTags({ context }: Brush, tags: Tag[], box: Box): void {
  let top = box.y - box.height / 2 + GAP;
  for (const { lines, width, height, font, colour, fill, border } of tags) {
    context.fillStyle = fill;
    context.strokeStyle = border;
    context.beginPath();
    context.roundRect(box.x - width / 2, top, width, height, BUBBLE.padding);
    context.fill();
    context.stroke();
    context.font = font;
    context.fillStyle = colour;
    lines.forEach((line, index) => {
      context.fillText(line, box.x, top + 2.5 + (index + 0.5) * BUBBLE.line);
    });
    top += height + GAP;
  }
}

/**
 * A stack of tags beside each of `captioned`, clear of the labels, of the other
 * stacks and of the bodies of `featured`.
 */
export function drawCaptions(
  brush: Brush,
  world: World,
  captioned: Sighting[],
  featured: Sighting[],
  labels: Labels,
): void {
  const { context, camera } = brush;
  const shown = captioned
    .filter((sighting) => camera.shows(sighting, 0))
    .slice(0, MAX_CAPTIONS);
  if (shown.length === 0) return;
  for (const sighting of new Set([...shown, ...featured])) {
    const size = 2 * spotlightRadius(sighting);
    labels.reserve({ x: sighting.x, y: sighting.y, width: size, height: size });
  }

  context.save();
  context.lineWidth = 1;
  context.textAlign = "center";
  context.textBaseline = "middle";
  const captions = shown.flatMap((sighting) => {
    const tags = tagsOf(brush, world, sighting);
    const width = Math.max(...tags.map((tag) => tag.width)) + 2 * GAP;
    const height = tags.reduce((sum, tag) => sum + tag.height + GAP, GAP);
    const box = labels.claim(placesFor(brush, world, sighting, width, height));
    return box ? [{ sighting, tags, box }] : [];
  });
  // Under the names and bodies that they pass.
  context.globalCompositeOperation = "destination-over";
  for (const { sighting, box } of captions) drawLeader(brush, sighting, box);
  context.globalCompositeOperation = "source-over";
  for (const { tags, box } of captions) drawTags(brush, tags, box);
  context.restore();
}
