// The interfaces that the 2D plan and the 3D scene have in common.
import type { Point } from "./model/figures";
import type { Selection } from "./model/selection";
import type { World } from "./model/world";
import type { Overlays } from "./overlays/overlays";

/** What the user clicked on. The Escape key produces an empty Pick. */
export interface Pick {
  character?: string;
  door?: string;
  point?: Point;
}

/** What a view draws, and the callback for its clicks. */
export interface ViewContext {
  world: World;
  selection: Selection;
  overlays: Overlays;
  pick(pick: Pick): void;
}

export interface View {
  /**
   * Call this on every animation frame. It draws only if something has changed.
   */
  animate(now: number): void;
  zoom(factor: number): void;
  /** Zooms to show the whole floor. */
  fit(): void;
  /** The direction on the floor that points up the screen, in radians. */
  readonly ahead: number;
}
