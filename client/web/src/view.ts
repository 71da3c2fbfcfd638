// What the plan and the 3D scene have in common.
import type { Point } from "./model/figures";
import type { Selection } from "./model/selection";
import type { World } from "./model/world";
import type { Overlays } from "./overlays/overlays";

/** What lies under a click. Escape gives an empty one. */
export interface Pick {
  character?: string;
  door?: string;
  point?: Point;
}

export interface Subject {
  world: World;
  selection: Selection;
  overlays: Overlays;
  pick(pick: Pick): void;
}

export interface View {
  /** Call for each refresh of the screen. It draws only what has changed. */
  animate(now: number): void;
  zoom(factor: number): void;
  fit(): void;
  /** The direction on the floor that points up the screen, in radians. */
  readonly ahead: number;
}
