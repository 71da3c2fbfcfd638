// VR through WebXR. The headset sets the character's pose, and the controllers
// choose its actions.
import {
  BufferGeometry,
  Group,
  Line,
  LineBasicMaterial,
  PerspectiveCamera,
  Quaternion,
  Raycaster,
  Vector3,
  type XRTargetRaySpace,
} from "three";
import type { Point } from "../model/figures";
import type { Player } from "../play/player";
import type { StageView } from "../stage/stage_view";
import type { ViewContext } from "../view";
import { Menu } from "./menu";

const UP = new Vector3(0, 1, 0);
/**
 * The fraction of a thumbstick's travel that is ignored, because a worn stick
 * is off centre at rest.
 */
const DEAD_ZONE = 0.2;
/**
 * The menu's offset from the head in metres, and its tilt in radians. It sits
 * below other characters' faces.
 */
const MENU = { ahead: 1, down: 0.55, tilt: -0.5 };

export class Headset {
  /** The user's physical play area, as it is placed in the scene. */
  private readonly room = new Group();
  private readonly camera = new PerspectiveCamera(70, 1, 0.05, 2000);
  private readonly ray = new BufferGeometry().setFromPoints([
    new Vector3(),
    new Vector3(0, 0, -4),
  ]);
  private readonly hands: XRTargetRaySpace[];
  private readonly menu: Menu;
  /**
   * The head's position within `room`, and the direction that it faces. Unset
   * until the headset has been tracked.
   */
  private head?: { position: Vector3; bearing: number };
  private lastMs = 0;
  /**
   * The value of Player.controlKey when `room` was last aligned with the
   * character.
   */
  private controlKey = "";

  private constructor(
    private readonly stage: StageView,
    private readonly viewContext: ViewContext,
    private readonly player: Player,
  ) {
    this.menu = new Menu(viewContext.world.scene.actions.map(({ id }) => id));
    this.hands = [0, 1].map((index) => stage.renderer.xr.getController(index));
    for (const hand of this.hands)
      hand
        .clear()
        .add(new Line(this.ray, new LineBasicMaterial({ color: "#0072b2" })));
    this.room.add(this.camera, this.menu.mesh, ...this.hands);
  }

  /** Shows the scene in a WebXR session. Resolves when that session ends. */
  static async present(
    session: XRSession,
    stage: StageView,
    viewContext: ViewContext,
    player: Player,
  ): Promise<void> {
    const { xr } = stage.renderer;
    const headset = new Headset(stage, viewContext, player);
    const ended = new Promise((resolve) =>
      session.addEventListener("end", resolve),
    );
    const listeners = headset.hands.map((hand) => {
      const select = () => headset.select(hand);
      const squeeze = () => headset.toggleMenu();
      hand.addEventListener("select", select);
      hand.addEventListener("squeeze", squeeze);
      return () => {
        hand.removeEventListener("select", select);
        hand.removeEventListener("squeeze", squeeze);
      };
    });
    try {
      xr.enabled = true;
      stage.scene.add(headset.room);
      await xr.setSession(session);
      xr.setAnimationLoop((now, frame) => headset.animate(now, frame));
      await ended;
    } finally {
      xr.setAnimationLoop(null);
      for (const stop of listeners) stop();
      headset.room.removeFromParent();
      headset.menu.dispose();
      headset.ray.dispose();
      setTimeout(() => stage.resize());
    }
  }

  private animate(now: number, frame: XRFrame): void {
    const { stage, viewContext, player, room } = this;
    const { xr } = stage.renderer;
    const floor = xr.getReferenceSpace();
    const transform = floor && frame.getViewerPose(floor)?.transform;
    if (!player.character) void frame.session.end();
    if (!transform) return;
    const { position: at, orientation: turn } = transform;
    const gaze = new Vector3(0, 0, -1).applyQuaternion(
      new Quaternion(turn.x, turn.y, turn.z, turn.w),
    );
    this.head = {
      position: new Vector3(at.x, at.y, at.z),
      bearing: Math.atan2(-gaze.z, gaze.x),
    };
    const self = viewContext.world.figures.byId.get(player.character)?.to;
    if (!self) return;
    if (this.controlKey !== player.controlKey) {
      this.controlKey = player.controlKey;
      room.rotation.y = self.heading - this.head.bearing;
      this.standAt(self);
      this.recentreMenu();
    }

    const heading = room.rotation.y + this.head.bearing;
    const [right = 0, back = 0] =
      [...frame.session.inputSources]
        .map(({ gamepad }) => gamepad?.axes.slice(2) ?? [])
        .find((axes) => Math.hypot(...axes) > DEAD_ZONE) ?? [];
    if (right !== 0 || back !== 0)
      this.standAt(
        player.stepFrom(
          this.position,
          heading + Math.atan2(-right, -back),
          (Math.hypot(right, back) * (now - this.lastMs)) / 1000,
        ),
      );
    player.moveTo(this.position, heading);
    this.lastMs = now;

    viewContext.world.figures.advance(performance.now());
    room.updateMatrixWorld(true);
    xr.updateCamera(this.camera);
    this.menu.paint(
      player.describe(),
      this.hands.map((hand) => this.menu.cellAt(this.casterOf(hand))),
    );
    stage.draw(this.camera, now, player.character);
  }

  /**
   * The head's horizontal offset from the origin of `room`, in the scene's
   * axes.
   */
  private get offset(): Vector3 {
    return (this.head?.position.clone() ?? new Vector3())
      .setY(0)
      .applyAxisAngle(UP, this.room.rotation.y);
  }

  private get position(): Point {
    return this.stage.space.toFloor(this.offset.add(this.room.position));
  }

  /** Moves the room so that the head is over `point`. */
  private standAt(point: Point): void {
    this.room.position.copy(this.stage.space.toWorld(point).sub(this.offset));
  }

  private toggleMenu(): void {
    this.menu.mesh.visible = !this.menu.mesh.visible;
    this.recentreMenu();
  }

  /** Moves the menu in front of the head. */
  private recentreMenu(): void {
    if (!this.head) return;
    const { position, bearing } = this.head;
    this.menu.mesh.position
      .set(MENU.ahead, -MENU.down, 0)
      .applyAxisAngle(UP, bearing)
      .add(position);
    this.menu.mesh.rotation.set(MENU.tilt, bearing - Math.PI / 2, 0, "YXZ");
  }

  private casterOf(hand: XRTargetRaySpace): Raycaster {
    return new Raycaster().setFromXRController(hand);
  }

  private select(hand: XRTargetRaySpace): void {
    const caster = this.casterOf(hand);
    const cell = this.menu.cellAt(caster);
    if (cell === undefined) {
      const { character = "" } = this.stage.pickAlong(caster.ray);
      this.viewContext.selection.set(
        character === this.player.character ? "" : character,
        "",
      );
      return;
    }
    const action = this.menu.press(cell);
    if (action) void this.player.perform({ case: "action", value: action });
  }
}
