// Translates mouse, touch and key input on the plan into pans, zooms and
// clicks.
import { distance, type Point } from "../model/figures";

/** How far a pressed pointer may move and still count as a click, in pixels. */
export const CLICK_SLACK = 5;
/** How far an arrow key pans, in pixels. */
const KEY_PAN = 60;
export const ZOOM_STEP = 1.4;

/** The handlers for input on the plan. Points and distances are in pixels. */
export interface Gestures {
  pan(right: number, down: number): void;
  zoom(factor: number, anchor?: Point): void;
  fit(): void;
  /** `point` is undefined for Escape, which counts as a click on nothing. */
  click(point?: Point): void;
  /** `point` is undefined when the pointer leaves the plan. */
  hover(point?: Point): void;
}

function pointOf(event: MouseEvent): Point {
  return { x: event.offsetX, y: event.offsetY };
}

function listenToPointers(element: HTMLElement, gestures: Gestures): void {
  const pressed = new Map<number, Point>();
  let dragged = false;

  element.onpointerdown = (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    dragged = pressed.size > 1;
  };
  element.onpointermove = (event) => {
    const [last, now] = [pressed.get(event.pointerId), pointOf(event)];
    if (!last) {
      gestures.hover(now);
      return;
    }
    dragged ||= distance(last, now) > CLICK_SLACK;
    if (!dragged) return;
    const other = [...pressed.values()].find((point) => point !== last);
    if (other)
      gestures.zoom(
        distance(now, other) / Math.max(distance(last, other), 1),
        other,
      );
    else gestures.pan(now.x - last.x, now.y - last.y);
    pressed.set(event.pointerId, now);
  };
  element.onpointerup = (event) => {
    if (pressed.delete(event.pointerId) && !dragged)
      gestures.click(pointOf(event));
  };
  element.onpointercancel = (event) => pressed.delete(event.pointerId);
  element.onpointerleave = () => gestures.hover();
  element.onwheel = (event) => {
    event.preventDefault();
    const pixels =
      event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
    gestures.zoom(Math.exp(-pixels / 400), pointOf(event));
  };
}

function listenToKeys(element: HTMLElement, gestures: Gestures): void {
  const actions: Record<string, () => void> = {
    ArrowLeft: () => gestures.pan(KEY_PAN, 0),
    ArrowRight: () => gestures.pan(-KEY_PAN, 0),
    ArrowUp: () => gestures.pan(0, KEY_PAN),
    ArrowDown: () => gestures.pan(0, -KEY_PAN),
    "+": () => gestures.zoom(ZOOM_STEP),
    "=": () => gestures.zoom(ZOOM_STEP),
    "-": () => gestures.zoom(1 / ZOOM_STEP),
    "0": () => gestures.fit(),
    Escape: () => gestures.click(),
  };
  element.onkeydown = (event) => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };
}

export function listen(element: HTMLElement, gestures: Gestures): void {
  listenToPointers(element, gestures);
  listenToKeys(element, gestures);
}
