// Turns mouse, touch and keys on the plan into what the user means.
import { distance, type Point } from "../model/figures";

/** Pixels that a pointer may stray and still click. */
export const CLICK_SLACK = 5;
const KEY_PAN = 60;
export const ZOOM_STEP = 1.4;

export interface Gestures {
  pan(right: number, down: number): void;
  zoom(factor: number, anchor?: Point): void;
  fit(): void;
  /** Both are without a point when the user means "nowhere". */
  click(point?: Point): void;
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
