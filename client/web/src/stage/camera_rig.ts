// The 3D camera, which frames the action or follows a character until the user
// moves it.
import { PerspectiveCamera } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { find } from "../dom";
import { along, distance, RADIANS, turn, type Pose } from "../model/figures";
import type { ViewContext } from "../view";
import {
  AIM_HEIGHT,
  bestShot,
  wholeFloor,
  type Lens,
  type Shot,
} from "./shots";
import type { Space } from "./space";

/** The time constant with which the camera eases towards its target shot. */
const EASE_MS = 650;
/**
 * The minimum time between two changes of the automatic camera's side, in
 * simulated seconds. Frequent or fast swings make people dizzy.
 */
const MIN_SECONDS_PER_SIDE = 7;
/** How fast the automatic camera may swing, in radians per second. */
const TURN_RATE = 40 * RADIANS;
const FOLLOW = { elevation: 24 * RADIANS, range: 6.5 };
/**
 * The following camera's initial bearing, relative to the character's heading.
 */
const OVER_THE_SHOULDER = 205 * RADIANS;
const KEY_TURN = 15 * RADIANS;

export class CameraRig {
  readonly camera = new PerspectiveCamera(40, 1, 0.2, 30_000);
  private readonly mode = find("camera", HTMLSelectElement);
  private readonly controls: OrbitControls;
  /**
   * The shot that the camera is moving towards. Unset until the camera is first
   * placed.
   */
  private aim?: Shot;
  private turnedAt = -Infinity;
  private moved = true;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly viewContext: ViewContext,
    private space: Space,
  ) {
    this.controls = Object.assign(new OrbitControls(this.camera, canvas), {
      screenSpacePanning: false,
      minDistance: 1.2,
      maxDistance: 15_000,
      maxPolarAngle: 88 * RADIANS,
    });
    this.controls.addEventListener("change", () => this.takeOver());
    this.mode.onchange = () => {
      if (this.mode.value !== "follow") return;
      const { shot, followed } = this;
      this.aim = {
        ...shot,
        ...FOLLOW,
        bearing: followed ? followed.heading + OVER_THE_SHOULDER : shot.bearing,
      };
    };
  }

  /** The camera's current shot. */
  get shot(): Shot {
    const { target } = this.controls;
    const offset = this.camera.position.clone().sub(target);
    const range = Math.max(offset.length(), 0.01);
    return {
      target: this.space.toFloor(target),
      bearing: Math.atan2(-offset.z, offset.x),
      elevation: Math.asin(offset.y / range),
      range,
    };
  }

  /** Resets the camera for a new scene. */
  start(space: Space): void {
    this.space = space;
    this.aim = undefined;
  }

  zoom(factor: number): void {
    this.nudge({
      range: Math.max(this.shot.range / factor, this.controls.minDistance),
    });
  }

  fit(): void {
    this.mode.value = "free";
    this.place(wholeFloor(this.viewContext.world, this.lens));
  }

  /**
   * Pans or turns the camera for an arrow key. Returns false for any other key.
   */
  press({ key, shiftKey }: KeyboardEvent): boolean {
    const arrow = ["ArrowDown", "ArrowRight", "ArrowUp", "ArrowLeft"].indexOf(
      key,
    );
    if (arrow < 0) return false;
    const { target, bearing, elevation, range } = this.shot;
    const angle = (arrow * Math.PI) / 2;
    if (shiftKey) {
      const tilted = elevation - (KEY_TURN / 2) * Math.cos(angle);
      this.nudge({
        bearing: bearing + KEY_TURN * Math.sin(angle),
        elevation: Math.max(0.04, Math.min(tilted, 1.5)),
      });
    } else {
      this.mode.value = "free";
      this.nudge({ target: along(target, bearing + angle, range / 12) });
    }
    return true;
  }

  /**
   * Moves the camera towards its target shot. Returns true if the camera has
   * moved since the last call.
   */
  update(elapsedMs: number): boolean {
    const { world } = this.viewContext;
    const now = this.shot;
    const placed = this.aim !== undefined;
    if (this.mode.value === "auto" || !placed) {
      const before = this.aim?.bearing ?? -Math.PI / 2;
      this.aim = bestShot(
        world,
        before,
        Math.abs(world.time - this.turnedAt) >= MIN_SECONDS_PER_SIDE,
        this.lens,
      );
      if (this.aim.bearing !== before) this.turnedAt = world.time;
    } else if (this.mode.value === "follow") {
      const target = this.followed ?? now.target;
      this.aim = { ...now, ...this.aim, target };
    } else {
      this.aim = now;
    }
    const { target, bearing, elevation, range } = this.aim;
    const gap =
      (distance(now.target, target) + Math.abs(range - now.range)) / range +
      Math.abs(turn(now.bearing, bearing)) +
      Math.abs(elevation - now.elevation);
    const share = placed ? 1 - Math.exp(-elapsedMs / EASE_MS) : 1;
    if (gap > 0.004) {
      const most =
        placed && this.mode.value === "auto"
          ? (TURN_RATE * elapsedMs) / 1000
          : Infinity;
      const mix = (from: number, to: number) => from + share * (to - from);
      this.place({
        target: {
          x: mix(now.target.x, target.x),
          y: mix(now.target.y, target.y),
        },
        bearing:
          now.bearing +
          Math.max(-most, Math.min(share * turn(now.bearing, bearing), most)),
        elevation: mix(now.elevation, elevation),
        range: mix(now.range, range),
      });
    }
    const { moved } = this;
    this.moved = false;
    return moved;
  }

  private get followed(): Pose | undefined {
    const { world, selection } = this.viewContext;
    return world.figures.byId.get(selection.held || selection.ids[0])?.pose;
  }

  private get lens(): Lens {
    const up = Math.tan((this.camera.fov * RADIANS) / 2);
    return { up, across: up * this.camera.aspect };
  }

  private nudge(change: Partial<Shot>): void {
    this.place({ ...this.shot, ...change });
    this.takeOver();
  }

  /**
   * Handles a camera move by the user. Automatic framing stops, but following
   * continues from the new angle.
   */
  private takeOver(): void {
    if (this.mode.value === "auto") this.mode.value = "free";
    this.aim = this.shot;
    this.moved = true;
  }

  private place({ target, bearing, elevation, range }: Shot): void {
    const focus = this.controls.target.copy(
      this.space.toWorld(target, AIM_HEIGHT),
    );
    this.camera.position.copy(
      this.space.toWorld(
        along(target, bearing, range * Math.cos(elevation)),
        AIM_HEIGHT + range * Math.sin(elevation),
      ),
    );
    this.camera.lookAt(focus);
    this.moved = true;
  }
}
