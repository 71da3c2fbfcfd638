// Draws the inner state of the inspected character: its beliefs, forces and
// interests.
import type { InnerState } from "milieu/v1/social_pb";
import { along, type Point } from "../model/figures";
import type { World } from "../model/world";
import { forcesOf } from "../model/forces";
import type { Brush } from "./brush";
import type { Labels } from "./labels";
import { hueOf } from "./palette";

const FONT = "700 11px system-ui, sans-serif";

/**
 * Draws each force as an arrow. Forces have no unit, so an arrow's length shows
 * only its relative strength.
 */
function drawForces(
  { context, palette }: Brush,
  inner: InnerState,
  from: Point,
  labels: Labels,
): void {
  context.strokeStyle = palette.force;
  context.lineWidth = 2;
  for (const { name, strength, angle } of forcesOf(inner)) {
    const tip = along(from, -angle, 22 + (60 * strength) / (1 + strength));
    context.beginPath();
    for (const { x, y } of [
      from,
      along(tip, -angle + 2.7, 8),
      along(tip, -angle - 2.7, 8),
    ]) {
      context.moveTo(x, y);
      context.lineTo(tip.x, tip.y);
    }
    context.stroke();
    labels.write(
      name,
      [16, 30].map((gap) => along(tip, -angle, gap)),
      {
        font: FONT,
        colour: palette.force,
        halo: palette.floor,
      },
    );
  }
}

export function drawInner(brush: Brush, world: World, labels: Labels): void {
  const { context, camera, palette } = brush;
  const { inner, figures, social } = world;
  const self = inner && figures.byId.get(inner.character);
  if (!self) return;

  context.save();
  context.strokeStyle = palette.ink;
  context.lineWidth = 1.5;
  context.setLineDash([3, 3]);
  for (const id of inner.believedMembers) {
    const other = figures.byId.get(id);
    if (!other) continue;
    const { x, y } = camera.toScreen(other.pose);
    context.beginPath();
    context.arc(
      x,
      y,
      1.5 * other.state.radius * camera.scale + 3,
      0,
      2 * Math.PI,
    );
    context.stroke();
  }
  context.restore();

  drawForces(brush, inner, camera.toScreen(self.pose), labels);
  for (const { conversation } of inner.interests) {
    const group = social.groups.get(conversation);
    if (!group) continue;
    labels.write(conversation, [camera.toScreen(group.centre)], {
      font: FONT,
      colour: hueOf(group, palette),
      halo: palette.floor,
    });
  }
}
