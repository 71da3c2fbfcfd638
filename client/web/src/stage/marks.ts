// Draws the marks on the floor of the 3D scene: conversations, emotions,
// attitudes and forces.
import { along, distance, type Figure, type Point } from "../model/figures";
import { forcesOf } from "../model/forces";
import type { Ink, Pen } from "../overlays/pen";
import { hueOf, type Palette } from "../plan/palette";
import type { ViewContext } from "../view";

/**
 * Attitudes weaker than this get no arrow, unless both characters are selected.
 */
const STRONG = 0.3;
/**
 * Characters further apart than this, in metres, get no arrow unless both are
 * selected.
 */
const ARROW_RANGE = 8;

function drawArrow(
  pen: Pen,
  from: Point,
  angle: number,
  length: number,
  width: number,
  ink: Ink,
  dashed = false,
): void {
  const head = Math.min(3.2 * width, length);
  const shaft = length - head;
  const dash = dashed ? Math.max(0.16, shaft / 60) : shaft;
  for (let start = 0; start < shaft; start += 1.5 * dash)
    pen.line(
      along(from, angle, start),
      along(from, angle, Math.min(start + dash, shaft)),
      width,
      ink,
    );
  const base = along(from, angle, shaft);
  const across = angle + Math.PI / 2;
  pen.polygon(
    [
      along(from, angle, length),
      along(base, across, 1.6 * width),
      along(base, across, -1.6 * width),
    ],
    ink,
  );
}

function drawAttitudes(
  pen: Pen,
  { world, selection }: ViewContext,
  palette: Palette,
  { state, pose }: Figure,
): void {
  for (const [id, value] of world.attitudes.heldBy(state.id)) {
    const target = world.figures.byId.get(id)?.pose;
    const paired = selection.has(state.id) && selection.has(id);
    if (
      !target ||
      (!paired &&
        (Math.abs(value) < STRONG || distance(pose, target) > ARROW_RANGE))
    )
      continue;
    const angle = Math.atan2(target.y - pose.y, target.x - pose.x);
    // Shift each arrow to its right, so that the two directions lie side by
    // side.
    const from = along(along(pose, angle, 0.25), angle - Math.PI / 2, 0.13);
    const ink: Ink = [value > 0 ? palette.like : palette.dislike, 0.75];
    drawArrow(
      pen,
      from,
      angle,
      Math.max(distance(pose, target) - 0.55, 0.2),
      0.025 + 0.05 * Math.abs(value),
      ink,
      value < 0,
    );
  }
}

function drawInner(
  pen: Pen,
  { world: { inner, figures } }: ViewContext,
  palette: Palette,
): void {
  const self = inner && figures.byId.get(inner.character);
  if (!self) return;
  for (const { pose } of inner.believedMembers.flatMap(
    (id) => figures.byId.get(id) ?? [],
  )) {
    for (let angle = 0; angle < 6; angle += Math.PI / 4)
      pen.ring(pose, 0.42, 0.46, [palette.ink, 0.8], [angle, angle + 0.45]);
  }
  for (const { strength, angle } of forcesOf(inner))
    drawArrow(
      pen,
      self.pose,
      angle,
      0.5 + (1.2 * strength) / (1 + strength),
      0.05,
      [palette.force, 0.9],
    );
}

/**
 * Draws the overlays and all marks. `near` is the characters that have full
 * bodies.
 */
export function drawMarks(
  pen: Pen,
  viewContext: ViewContext,
  palette: Palette,
  near: Figure[],
): void {
  const { world, selection, overlays } = viewContext;
  overlays.draw(pen);
  const groups = new Set(
    near.flatMap(
      ({ state }) => world.social.groups.get(state.conversation) ?? [],
    ),
  );
  for (const group of overlays.shows("o-spaces") ? groups : []) {
    const { radius } = group.state;
    pen.ring(group.centre, 0, radius, [hueOf(group, palette), 0.14]);
    pen.ring(group.centre, Math.max(radius - 0.03, 0), radius, [
      hueOf(group, palette),
      0.55,
    ]);
  }
  for (const figure of near) {
    const { pose, state } = figure;
    pen.ring(pose, 0, 0.27, ["#3a3020", 0.2]);
    if (state.emotion)
      pen.ring(pose, 0.27, 0.37, [
        palette[`emotion-${world.dominantEmotions.hueOf(state.emotion)}`],
        0.8,
      ]);
    if (state.holder) pen.ring(pose, 0.38, 0.44, [palette.held, 0.9]);
    if (
      world.dramas.castRoles.has(state.id) ||
      selection.has(state.id) ||
      near.length <= 6
    )
      drawAttitudes(pen, viewContext, palette, figure);
  }
  for (const { pose } of selection.ids.flatMap(
    (id) => world.figures.byId.get(id) ?? [],
  ))
    pen.ring(pose, 0.47, 0.53, [palette.ink, 0.9]);
  drawInner(pen, viewContext, palette);
}
