// Draws the attitudes between characters as arrows.
import { along, distance, type Point } from "../model/figures";
import type { Selection } from "../model/selection";
import type { World } from "../model/world";
import type { Brush, ScreenFigure } from "./brush";

const MAX_ARROWS = 400;
/**
 * An arrow longer than this many metres is drawn only for a selected character.
 */
const ARROW_RANGE = 6;
/**
 * Attitudes weaker than this are drawn only between two selected characters,
 * because small talk creates many of them.
 */
const WEAK = 0.15;

/**
 * Draws one attitude. The arrow curves to one side, so that the two directions
 * do not overlap. A dislike is dashed.
 */
function drawArrow(
  { context, palette }: Brush,
  from: ScreenFigure,
  to: Point,
  value: number,
): void {
  const length = distance(from, to);
  const clearance = Math.min(1.5 * from.size + 6, length / 3);
  const bearing = Math.atan2(to.y - from.y, to.x - from.x);
  const bow = Math.min(0.4, 50 / length);
  const start = along(from, bearing + bow, clearance);
  const bend = along(from, bearing + bow, length / 2 / Math.cos(bow));
  const backwards = bearing - bow + Math.PI;
  const tip = along(to, backwards, clearance);
  const width = 1 + 1.6 * Math.abs(value);
  const head = Math.min(5 + 2 * width, length / 4);
  const neck = along(tip, backwards, 0.7 * head);

  context.strokeStyle = context.fillStyle =
    value > 0 ? palette.like : palette.dislike;
  context.lineWidth = width;
  context.setLineDash(value > 0 ? [] : [5, 3]);
  context.beginPath();
  context.moveTo(start.x, start.y);
  context.quadraticCurveTo(bend.x, bend.y, neck.x, neck.y);
  context.stroke();
  context.beginPath();
  for (const { x, y } of [
    tip,
    along(tip, backwards + 0.45, head),
    along(tip, backwards - 0.45, head),
  ]) {
    context.lineTo(x, y);
  }
  context.fill();
}

/**
 * Draws an arrow for each attitude that `holders` have. Arrows that involve no
 * selected character are fainter.
 */
export function drawAttitudes(
  brush: Brush,
  world: World,
  holders: ScreenFigure[],
  selection: Selection,
): void {
  const { context, camera } = brush;
  let others = 0;
  context.save();
  for (const holder of holders) {
    const { state, pose } = holder.figure;
    for (const [id, value] of world.attitudes.heldBy(state.id)) {
      const target = world.figures.byId.get(id)?.pose;
      if (!target) continue;
      const paired = selection.has(state.id) && selection.has(id);
      if (Math.abs(value) < WEAK && !paired) continue;
      const chosen = selection.has(state.id) || selection.has(id);
      if (
        !chosen &&
        (distance(pose, target) > ARROW_RANGE || ++others > MAX_ARROWS)
      )
        continue;
      context.globalAlpha = chosen ? 1 : selection.empty ? 0.7 : 0.35;
      drawArrow(brush, holder, camera.toScreen(target), value);
    }
  }
  context.restore();
}
