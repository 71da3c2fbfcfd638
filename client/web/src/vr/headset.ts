// A visit through WebXR: the headset's pose is the character's, and the controllers act.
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
import type { Subject } from "../view";
import { Menu } from "./menu";

const UP = new Vector3(0, 1, 0);
/** Of a stick's travel, which a worn one shows at rest. */
const DEAD_ZONE = 0.2;
/** Where the menu floats, from the head: below the faces of others. */
const MENU = { ahead: 1, down: 0.55, tilt: -0.5 };

export class Headset {
  /** The user's room, as it lies in the scene. */
  private readonly room = new Group();
  private readonly camera = new PerspectiveCamera(70, 1, 0.05, 2000);
  private readonly ray = new BufferGeometry().setFromPoints([
    new Vector3(),
    new Vector3(0, 0, -4),
  ]);
  private readonly hands: XRTargetRaySpace[];
  private readonly menu: Menu;
  /** In the room, with the bearing of its gaze. Unset until it has been tracked. */
  private head?: { position: Vector3; bearing: number };
  private lastMs = 0;
  /** Player.life when the room was put in its place. */
  private life = "";

  private constructor(
    private readonly stage: StageView,
    private readonly subject: Subject,
    private readonly player: Player,
  ) {
    this.menu = new Menu(subject.world.scene.actions.map(({ id }) => id));
    this.hands = [0, 1].map((index) => stage.renderer.xr.getController(index));
    for (const hand of this.hands)
      hand
        .clear()
        .add(new Line(this.ray, new LineBasicMaterial({ color: "#0072b2" })));
    this.room.add(this.camera, this.menu.mesh, ...this.hands);
  }

  /** Resolves when the visit ends. */
  static async visit(
    session: XRSession,
    stage: StageView,
    subject: Subject,
    player: Player,
  ): Promise<void> {
    const { xr } = stage.renderer;
    const headset = new Headset(stage, subject, player);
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
    const { stage, subject, player, room } = this;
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
    const self = subject.world.figures.byId.get(player.character)?.to;
    if (!self) return;
    if (this.life !== player.life) {
      this.life = player.life;
      room.rotation.y = self.heading - this.head.bearing;
      this.standAt(self);
      this.fetchMenu();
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

    subject.world.figures.advance(performance.now());
    room.updateMatrixWorld(true);
    xr.updateCamera(this.camera);
    this.menu.paint(
      player.describe(),
      this.hands.map((hand) => this.menu.cellAt(this.casterOf(hand))),
    );
    stage.draw(this.camera, now, player.character);
  }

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
    this.fetchMenu();
  }

  private fetchMenu(): void {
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
      this.subject.selection.set(
        character === this.player.character ? "" : character,
        "",
      );
      return;
    }
    const action = this.menu.press(cell);
    if (action) void this.player.perform({ case: "action", value: action });
  }
}
