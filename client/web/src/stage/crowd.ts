// Draws everyone in view, in as much detail as their size on the screen is worth.
import {
  Frustum,
  Matrix4,
  Sphere,
  Vector3,
  type PerspectiveCamera,
} from "three";
import { drawBody, drawPawn } from "../figure/body";
import { looksOf } from "../figure/looks";
import type { Painter } from "../figure/painter";
import { Puppet } from "../figure/puppet";
import type { Figure } from "../model/figures";
import type { World } from "../model/world";
import type { Palette } from "../plan/palette";
import { standAt } from "./props";
import type { Space } from "./space";

const MAX_BODIES = 250;
/** Metres from the camera, up to which there are faces, limbs and heads. */
const FACE_RANGE = 22;
const BODY_RANGE = 90;
const HEAD_RANGE = 160;
/** Beyond this, people are drawn larger, or they would fall between the pixels. */
const TRUE_SIZE_RANGE = 250;
const CATCH_UP_MS = 45;

export class Crowd {
  /** Those who were drawn in full, the nearest first. */
  near: Figure[] = [];
  settling = false;
  private puppets = new Map<string, Puppet>();

  constructor(
    private readonly world: World,
    private readonly palette: Palette,
  ) {}

  /** `unseen` is the character whose eyes the camera is. */
  draw(
    painter: Painter,
    space: Space,
    camera: PerspectiveCamera,
    elapsedMs: number,
    unseen: string,
  ): void {
    const { figures, talk, moods } = this.world;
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
    const puppets = new Map<string, Puppet>();
    const scale = new Vector3();
    this.settling = false;
    for (const [range, figure] of seen) {
      const { id, number, emotion } = figure.state;
      const looks = looksOf(number);
      const root = standAt(
        figure.pose,
        space.origin,
        figure.pose.heading,
      ).scale(
        scale.setScalar(looks.size * Math.max(range / TRUE_SIZE_RANGE, 1)),
      );
      if (!near.has(figure)) {
        const shirt = emotion
          ? this.palette[`emotion-${moods.hueOf(emotion)}`]
          : looks.shirt;
        drawPawn(painter, root, shirt, looks, range < HEAD_RANGE);
        continue;
      }
      const known = this.puppets.get(id);
      const puppet = known?.number === number ? known : new Puppet(number);
      puppets.set(id, puppet);
      drawBody(
        painter,
        root,
        puppet.stanceOf(figure, talk, figures.time, catchUp),
        looks,
        range < FACE_RANGE,
      );
      this.settling ||= puppet.settling;
    }
    this.puppets = puppets;
  }
}
