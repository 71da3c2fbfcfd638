// Moves the user's character with the keys at the physical positions of W, A, S
// and D, on any keyboard layout.
import { turn, type Pose } from "../model/figures";
import type { World } from "../model/world";
import type { Player } from "./player";

/** The direction of each key, as [ahead, left]. */
const KEYS: Record<string, [number, number]> = {
  KeyW: [1, 0],
  KeyS: [-1, 0],
  KeyA: [0, 1],
  KeyD: [0, -1],
};
const INTERVAL_MS = 40;
/** The factor on the walking speed while Shift is held. */
const RUNNING = 2;
/** How fast the character turns, in radians per second. */
const TURN_RATE = 9;

/**
 * Starts listening to the keys. `ahead` returns the direction on the floor that
 * W moves in, in radians.
 */
export function walkByKeys(
  player: Player,
  world: World,
  ahead: () => number,
): void {
  const pressed = new Set<string>();
  let running = false;
  // The pose is tracked locally while a key is down, because frames report it
  // only after a delay.
  let pose: Pick<Pose, "x" | "y" | "heading"> | undefined;
  let lastMs = 0;
  let controlKey = "";

  addEventListener("keydown", (event) => {
    const typing =
      event.target instanceof Element &&
      event.target.matches("input:not([type=range], [type=checkbox])");
    running = event.shiftKey;
    if (
      !player.character ||
      !(event.code in KEYS) ||
      typing ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey
    )
      return;
    event.preventDefault();
    pressed.add(event.code);
  });
  addEventListener("keyup", (event) => {
    running = event.shiftKey;
    pressed.delete(event.code);
  });
  addEventListener("blur", () => pressed.clear());

  setInterval(() => {
    const seconds = (performance.now() - lastMs) / 1000;
    lastMs = performance.now();
    const sum = (axis: 0 | 1) =>
      [...pressed].reduce(
        (total, code) => total + (KEYS[code]?.[axis] ?? 0),
        0,
      );
    const walking =
      (sum(0) !== 0 || sum(1) !== 0) && !world.session.clock?.paused;
    if (controlKey !== player.controlKey) pose = undefined;
    controlKey = player.controlKey;
    pose = walking
      ? (pose ?? world.figures.byId.get(player.character)?.to)
      : undefined;
    if (!pose) return;
    const direction = ahead() + Math.atan2(sum(1), sum(0));
    const most = TURN_RATE * seconds;
    const heading =
      pose.heading +
      Math.max(-most, Math.min(turn(pose.heading, direction), most));
    pose = {
      ...player.stepFrom(pose, direction, seconds * (running ? RUNNING : 1)),
      heading,
    };
    player.moveTo(pose, heading);
  }, INTERVAL_MS);
}
