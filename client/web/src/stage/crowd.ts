// Draws the characters in view, with less detail the further away they are.
import {
  Frustum,
  Matrix4,
  Sphere,
  Vector3,
  type PerspectiveCamera,
} from "three";
import { drawBody, drawPawn } from "../figure/body";
import { appearanceOf } from "../figure/appearance";
import type { Painter } from "../figure/painter";
import { Animator } from "../figure/animator";
import type { Figure } from "../model/figures";
import type { World } from "../model/world";
import type { Palette } from "../plan/palette";
import { standAt } from "./props";
import type { Space } from "./space";

const MAX_BODIES = 250;
/**
 * The distances from the camera, in metres, within which characters get faces,
 * full bodies and heads.
 */
const FACE_RANGE = 22;
const BODY_RANGE = 90;
const HEAD_RANGE = 160;
/**
 * Beyond this distance in metres, characters are enlarged so that they stay
 * visible.
 */
const TRUE_SIZE_RANGE = 250;
/** The time constant with which a displayed stance eases towards its target. */
const CATCH_UP_MS = 45;

export class Crowd {
  /** The characters that were last drawn with full bodies, nearest first. */
  near: Figure[] = [];
  /**
   * True while any stance is still easing, so that another picture is needed.
   */
  settling = false;
  private animators = new Map<string, Animator>();

  constructor(
    private readonly world: World,
    private readonly palette: Palette,
  ) {}

  /**
   * Draws the characters. `unseen` is the id of one to leave out: in VR, the
   * user's own.
   */
  draw(
    painter: Painter,
    space: Space,
    camera: PerspectiveCamera,
    elapsedMs: number,
    unseen: string,
  ): void {
    const { figures, social, dominantEmotions } = this.world;
    const frustum = new Frustum().setFromProjectionMatrix(
      new Matrix4().multiplyMatrices(
        camera.projectionMatrix,
        camera.matrixWorldInverse,
      ),
    );
    const eye = new Vector3().setFromMatrixPosition(camera.matrixWorld);
    const seen: [range: number, figure: Figure][] = [];
    for (const figure of figures.byId.values()) {
      const middle = space.toWorld(figure.pose, 1);
      if (
        figure.state.id !== unseen &&
        frustum.intersectsSphere(new Sphere(middle, 1.5))
      )
        seen.push([middle.distanceTo(eye), figure]);
    }
    const near = new Set(
      seen
        .filter(([range]) => range < BODY_RANGE)
        .sort(([a], [b]) => a - b)
        .slice(0, MAX_BODIES)
        .map(([, figure]) => figure),
    );
    this.near = [...near];

    const catchUp = 1 - Math.exp(-elapsedMs / CATCH_UP_MS);
    const animators = new Map<string, Animator>();
    const scale = new Vector3();
    this.settling = false;
    for (const [range, figure] of seen) {
      const { id, number, emotion } = figure.state;
      const appearance = appearanceOf(number);
      const root = standAt(
        figure.pose,
        space.origin,
        figure.pose.heading,
      ).scale(
        scale.setScalar(appearance.size * Math.max(range / TRUE_SIZE_RANGE, 1)),
      );
      if (!near.has(figure)) {
        const shirt = emotion
          ? this.palette[`emotion-${dominantEmotions.hueOf(emotion)}`]
          : appearance.shirt;
        drawPawn(painter, root, shirt, appearance, range < HEAD_RANGE);
        continue;
      }
      const known = this.animators.get(id);
      const animator = known?.number === number ? known : new Animator(number);
      animators.set(id, animator);
      drawBody(
        painter,
        root,
        animator.stanceOf(figure, social, figures.time, catchUp),
        appearance,
        range < FACE_RANGE,
      );
      this.settling ||= animator.settling;
    }
    this.animators = animators;
  }
}
