// Draws the reach of each local danger, and a frame round the plan during an
// earthquake.
import type { Hazard, Hazard_Danger } from "milieu/v1/emotion_pb";
import type { Brush } from "./brush";
import type { Point } from "../model/figures";
import type { Labels } from "./labels";

/** Draws a danger's circle, and returns its centre on the canvas. */
function drawDanger(
  { context, camera, palette }: Brush,
  { position, reach }: Hazard_Danger,
): Point {
  const centre = camera.toScreen(position ?? { x: 0, y: 0 });
  context.fillStyle = `${palette.hazard}24`;
  context.lineWidth = 1.5;
  context.beginPath();
  context.arc(centre.x, centre.y, reach * camera.scale, 0, 2 * Math.PI);
  context.fill();
  context.stroke();
  return centre;
}

export function drawHazards(
  brush: Brush,
  hazards: Hazard[],
  labels: Labels,
): void {
  const { context, camera, palette } = brush;
  const style = {
    font: "700 13px system-ui, sans-serif",
    colour: palette.hazard,
    halo: palette.floor,
  };
  let earthquakes = 0;
  for (const { id, kind } of hazards) {
    context.strokeStyle = palette.hazard;
    if (kind.case === "danger") {
      labels.write(id, [drawDanger(brush, kind.value)], style);
    } else if (kind.case === "earthquake") {
      context.lineWidth = 6;
      context.strokeRect(0, 0, camera.width, camera.height);
      const top = { x: camera.width / 2, y: 22 * ++earthquakes };
      labels.write(
        `Earthquake, magnitude ${kind.value.magnitude}`,
        [top],
        style,
      );
    }
  }
}
