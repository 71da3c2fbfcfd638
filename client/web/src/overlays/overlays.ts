// The optional layers on the floor, which both views show.
import { find } from "../dom";
import { RADIANS, type Figure } from "../model/figures";
import type { Selection } from "../model/selection";
import type { World } from "../model/world";
import type { Palette } from "../plan/palette";
import type { Pen } from "./pen";

/**
 * Hall's intimate, personal and social zones. Each has its outer limit in
 * metres from the body, its palette colour and its opacity.
 */
const ZONES = [
  [0.45, "dislike", 0.3],
  [1.2, "idle", 0.18],
  [3.6, "walking", 0.1],
] as const;
/**
 * The field of view in which a character catches fear and hope: the angle to
 * each side, and the default reach in metres.
 */
const SIGHT = { spread: 60 * RADIANS, reach: 2.5 };
/**
 * The most characters that get zones and sectors. More would hide the floor.
 */
const MAX_PEOPLE = 150;
/**
 * Heat map colours from cool to hot. Each is darker than the last, so that the
 * map is readable without colour vision.
 */
const HEAT = ["#fee6a8", "#fec44f", "#fe9929", "#e8650f", "#b23c03", "#662506"];

export type Overlay = "zones" | "o-spaces" | "sight" | "trails" | "heat";

export class Overlays {
  constructor(
    private readonly world: World,
    private readonly selection: Selection,
    private readonly palette: Palette,
  ) {}

  onChange(listener: () => void): void {
    find("overlays", HTMLElement).addEventListener("change", listener);
  }

  shows(overlay: Overlay): boolean {
    return find(`overlay-${overlay}`, HTMLInputElement).checked;
  }

  /**
   * Draws the enabled overlays, except the o-spaces, which each view draws
   * itself.
   */
  draw(pen: Pen): void {
    if (this.shows("heat")) this.drawHeat(pen);
    if (this.shows("trails")) this.drawTrails(pen);
    if (this.shows("zones"))
      for (const figure of this.subjects()) this.drawZones(pen, figure);
    if (!this.shows("sight")) return;
    for (const { pose } of this.subjects())
      pen.ring(
        pose,
        0,
        SIGHT.reach,
        [this.palette.like, 0.16],
        [pose.heading - SIGHT.spread, pose.heading + SIGHT.spread],
      );
  }

  /**
   * The selected characters, or up to MAX_PEOPLE of everybody if none is
   * selected.
   */
  private subjects(): Figure[] {
    const { byId } = this.world.figures;
    const chosen = this.selection.ids.flatMap((id) => byId.get(id) ?? []);
    return chosen.length > 0 ? chosen : [...byId.values()].slice(0, MAX_PEOPLE);
  }

  private drawZones(pen: Pen, { pose, state }: Figure): void {
    // In a crowd the social zones would all overlap, so they are left out.
    const zones =
      this.selection.empty && this.world.figures.byId.size > 6
        ? ZONES.slice(0, 2)
        : ZONES;
    let inner = 0;
    for (const [reach, colour, alpha] of zones) {
      pen.ring(pose, inner, state.radius + reach, [
        this.palette[colour],
        alpha,
      ]);
      inner = state.radius + reach;
    }
  }

  private drawTrails(pen: Pen): void {
    for (const [id, trail] of this.world.history.trails) {
      const pose = this.world.figures.byId.get(id)?.pose;
      if (!pose) continue;
      // The newest sample may be ahead of the interpolated figure, so the trail
      // ends at the figure instead.
      const points = [...trail.slice(0, -1), pose];
      points.forEach((to, index) => {
        const from = points[index - 1];
        if (from)
          pen.line(from, to, 0.07, [
            this.palette.cast,
            (0.55 * index) / points.length,
          ]);
      });
    }
  }

  private drawHeat(pen: Pen): void {
    const { history } = this.world;
    for (const [{ x, y }, heat] of history.cells()) {
      const [right, top] = [x + history.cell, y + history.cell];
      const colour =
        HEAT[Math.round(heat * (HEAT.length - 1))] ?? this.palette.hazard;
      pen.polygon(
        [
          { x, y },
          { x: right, y },
          { x: right, y: top },
          { x, y: top },
        ],
        [colour, 0.7],
      );
    }
  }
}
