// Draws the rings around a drama's cast, and the captions for characters'
// actions, emoticons and words.
import { along, type Point } from "../model/figures";
import type { World } from "../model/world";
import { spaced } from "../words";
import type { Brush, ScreenFigure } from "./brush";
import { BUBBLE, LEGEND, wrap } from "./draw_talk";
import { shorten, type Box, type Labels } from "./labels";

const MAX_CAPTIONS = 40;
/** Pixels between the tags of a caption. */
const GAP = 2;
/** The angles to try for a caption, in radians from its preferred direction. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map(
  (twelfths) => (twelfths * Math.PI) / 6,
);
/**
 * The distances to try between a caption and its character's ring, in pixels.
 */
const STEPS = [6, 26, 50, 80, 120];
/**
 * How many of STEPS are tried near the preferred direction, before other
 * directions are.
 */
const NEAR_STEPS = 3;

interface Style {
  font: string;
  colour: string;
  fill: string;
  border: string;
}

/** One labelled box in a caption. Its size is in pixels. */
interface Tag extends Style {
  lines: string[];
  width: number;
  height: number;
}

function spotlightRadius({ size }: ScreenFigure): number {
  return 1.6 * size + 3;
}

/** True if a character is in a drama's cast, or a participant controls it. */
export function isFeatured(
  { dramas }: World,
  { figure }: ScreenFigure,
): boolean {
  return dramas.castRoles.has(figure.state.id) || figure.state.holder !== "";
}

/** Draws the coloured disc under a cast member or a participant's character. */
export function drawSpotlight(
  { context, palette }: Brush,
  screenFigure: ScreenFigure,
): void {
  const colour = screenFigure.figure.state.holder ? palette.held : palette.cast;
  context.fillStyle = `${colour}30`;
  context.strokeStyle = colour;
  context.lineWidth = 1.5;
  context.beginPath();
  const { x, y } = screenFigure;
  context.arc(x, y, spotlightRadius(screenFigure), 0, 2 * Math.PI);
  context.fill();
  context.stroke();
}

/**
 * True if a character gets a caption. Its words then go in the caption, and not
 * in a speech bubble.
 */
export function hasCaption(world: World, screenFigure: ScreenFigure): boolean {
  const { id, holder } = screenFigure.figure.state;
  const { social, dramas } = world;
  return (
    holder !== "" ||
    social.emoticonOf(id) !== undefined ||
    social.actionsOf(id).length > 0 ||
    (dramas.castRoles.has(id) && Boolean(social.wordsOf(id)))
  );
}

function tagsOf(
  { context, palette }: Brush,
  { social }: World,
  { figure }: ScreenFigure,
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

  const emoticon = social.emoticonOf(id);
  if (emoticon) {
    const style = { font: bold, colour: ink, fill: yellow, border: ink };
    add(shorten(spaced(emoticon)), style);
  }
  const words = social.wordsOf(id);
  if (words) add(words, { font, colour: floor, fill: ink, border: ink });
  for (const action of social.actionsOf(id)) {
    const style = { font: bold, colour: cast, fill: floor, border: cast };
    add(shorten(spaced(action)), style);
  }
  if (holder) {
    const style = { font, colour: floor, fill: held, border: held };
    add(shorten(`held by ${holder}`), style);
  }
  return tags;
}

/**
 * The candidate positions for a caption, best first. The preferred direction is
 * away from the centre of the cast, or upwards for a character in no drama.
 */
function placesFor(
  { camera }: Brush,
  { dramas }: World,
  screenFigure: ScreenFigure,
  width: number,
  height: number,
): Box[] {
  const centre = dramas.castRoles.get(screenFigure.figure.state.id)?.drama
    .centre;
  const { x, y } = screenFigure.figure.to;
  const outwards = centre
    ? Math.atan2(centre.y - y, x - centre.x)
    : -Math.PI / 2;
  const inside = (middle: number, size: number, room: number) =>
    Math.max(Math.min(middle, room - size / 2), size / 2);
  const place = (turn: number, step: number): Box => {
    const angle = outwards + turn;
    const near = along(
      screenFigure,
      angle,
      spotlightRadius(screenFigure) + step,
    );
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

/** Draws the line from a character to its caption. */
function drawLeader(
  { context, palette }: Brush,
  screenFigure: ScreenFigure,
  to: Point,
): void {
  const bearing = Math.atan2(to.y - screenFigure.y, to.x - screenFigure.x);
  const from = along(screenFigure, bearing, screenFigure.size);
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
 * Draws a caption (a stack of tags) beside each of `captioned`. Captions avoid
 * the labels, each other, and the bodies of `featured`.
 */
export function drawCaptions(
  brush: Brush,
  world: World,
  captioned: ScreenFigure[],
  featured: ScreenFigure[],
  labels: Labels,
): void {
  const { context, camera } = brush;
  const shown = captioned
    .filter((screenFigure) => camera.shows(screenFigure, 0))
    .slice(0, MAX_CAPTIONS);
  if (shown.length === 0) return;
  for (const screenFigure of new Set([...shown, ...featured])) {
    const size = 2 * spotlightRadius(screenFigure);
    labels.reserve({
      x: screenFigure.x,
      y: screenFigure.y,
      width: size,
      height: size,
    });
  }

  context.save();
  context.lineWidth = 1;
  context.textAlign = "center";
  context.textBaseline = "middle";
  const captions = shown.flatMap((screenFigure) => {
    const tags = tagsOf(brush, world, screenFigure);
    const width = Math.max(...tags.map((tag) => tag.width)) + 2 * GAP;
    const height = tags.reduce((sum, tag) => sum + tag.height + GAP, GAP);
    const box = labels.claim(
      placesFor(brush, world, screenFigure, width, height),
    );
    return box ? [{ screenFigure, tags, box }] : [];
  });
  // Draw the connecting lines underneath the names and bodies that they cross.
  context.globalCompositeOperation = "destination-over";
  for (const { screenFigure, box } of captions)
    drawLeader(brush, screenFigure, box);
  context.globalCompositeOperation = "source-over";
  for (const { tags, box } of captions) drawTags(brush, tags, box);
  context.restore();
}
