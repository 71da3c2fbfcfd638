// The 3D view of the world.
import {
  Color,
  DirectionalLight,
  Group,
  HemisphereLight,
  Plane,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
  type PerspectiveCamera,
  type Ray,
} from "three";
import { find } from "../dom";
import { HEIGHT } from "../figure/body";
import { Painter } from "../figure/painter";
import { ramp, swing } from "../figure/stance";
import { nearestLine } from "../model/lines";
import type { World } from "../model/world";
import { CLICK_SLACK, ZOOM_STEP } from "../plan/gestures";
import { readPalette } from "../plan/palette";
import type { Pick, ViewContext, View } from "../view";
import { CameraRig } from "./camera_rig";
import { Captions } from "./captions";
import { Crowd } from "./crowd";
import { drawMarks } from "./marks";
import { DOOR_HEIGHT, drawProps } from "./props";
import { Scenery } from "./scenery";
import { Space } from "./space";
import { StagePen } from "./stage_pen";

/** The most time that the camera advances by in one picture, after a stall. */
const LONGEST_STEP_MS = 500;

export class StageView implements View {
  readonly renderer: WebGLRenderer;
  readonly scene = new Scene();
  space = new Space({});
  private readonly canvas = find("space", HTMLCanvasElement);
  private readonly palette = readPalette();
  /**
   * The parent of the scene's objects. Within it z is up, as in Milieu's axes.
   */
  private readonly root = new Group().rotateX(-Math.PI / 2);
  private readonly painter = new Painter();
  private readonly pen = new StagePen();
  private readonly reducedMotion = matchMedia(
    "(prefers-reduced-motion: reduce)",
  );
  private readonly crowd: Crowd;
  private readonly captions: Captions;
  private readonly rig: CameraRig;
  private scenery?: Scenery;
  /** The state of the world in the last picture, to tell whether to redraw. */
  private drawn?: Partial<
    Record<"scene" | "inner", unknown> & { revision: number }
  >;
  private stale = true;
  private lastMs = 0;
  private hovered = "";

  /** Throws if there is no WebGL. */
  constructor(private readonly viewContext: ViewContext) {
    const { canvas } = this;
    this.renderer = new WebGLRenderer({ canvas, antialias: true });
    this.crowd = new Crowd(viewContext.world, this.palette);
    this.rig = new CameraRig(canvas, viewContext, this.space);
    const refresh = () => (this.stale = true);
    this.captions = new Captions(viewContext, refresh);
    const sun = new DirectionalLight("#fff4e4", 1.5);
    sun.position.set(-2, 5, 3);
    this.root.add(this.painter.group, this.pen.mesh);
    this.scene.add(
      this.root,
      this.captions.sprites,
      sun,
      new HemisphereLight("#ffffff", "#b9ad9a", 2.1),
    );
    this.scene.background = new Color("#dfe4ec");

    viewContext.selection.onChange(refresh);
    viewContext.overlays.onChange(refresh);
    canvas.addEventListener("webglcontextrestored", refresh);
    new ResizeObserver(() => this.resize()).observe(canvas);
    this.listen();
  }

  get ahead(): number {
    return this.rig.shot.bearing + Math.PI;
  }

  zoom(factor: number): void {
    this.rig.zoom(factor);
  }

  fit(): void {
    this.rig.fit();
  }

  animate(now: number): void {
    const { world } = this.viewContext;
    if (
      this.renderer.xr.isPresenting ||
      !world.scene.bounds ||
      world.figures.revision === 0
    )
      return;
    if (this.drawn?.scene !== world.scene) this.build(world);
    const moved = this.rig.update(Math.min(now - this.lastMs, LONGEST_STEP_MS));
    const changed =
      this.drawn?.revision !== world.figures.revision ||
      this.drawn.inner !== world.inner;
    if (moved || changed || this.stale || this.crowd.settling) {
      this.shake(world);
      this.draw(this.rig.camera, now);
    }
    this.lastMs = now;
  }

  /**
   * Draws one picture. `unseen` is the id of a character to leave out: in VR,
   * the user's own.
   */
  draw(camera: PerspectiveCamera, now: number, unseen = ""): void {
    const { painter, pen, space, viewContext, palette } = this;
    const { world } = viewContext;
    camera.updateMatrixWorld();
    const eye = this.renderer.xr.isPresenting
      ? this.renderer.xr.getCamera()
      : camera;
    painter.begin();
    pen.begin(space.origin);
    this.crowd.draw(painter, space, eye, now - this.lastMs, unseen);
    drawProps(painter, pen, world, space.origin, palette);
    drawMarks(pen, viewContext, palette, this.crowd.near);
    painter.end();
    pen.end();
    this.stale = false;
    this.captions.draw(
      this.crowd.near,
      this.hovered,
      space,
      eye,
      this.renderer.xr.isPresenting,
    );
    this.renderer.render(this.scene, camera);
    this.drawn = {
      scene: world.scene,
      inner: world.inner,
      revision: world.figures.revision,
    };
    this.canvas.dataset.bodies = String(this.crowd.near.length);
    this.lastMs = now;
  }

  resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0 || this.renderer.xr.isPresenting) return;
    this.renderer.setDrawingBufferSize(
      width,
      height,
      Math.min(devicePixelRatio, 2),
    );
    this.rig.camera.aspect = width / height;
    this.rig.camera.updateProjectionMatrix();
    this.stale = true;
  }

  /**
   * The character or door that a ray hits, and the point where it meets the
   * floor.
   */
  pickAlong(ray: Ray): Pick {
    const { figures, scene } = this.viewContext.world;
    const at = (height: number) => {
      const hit = ray.intersectPlane(
        new Plane(new Vector3(0, 1, 0), -height),
        new Vector3(),
      );
      return hit ? this.space.toFloor(hit) : undefined;
    };
    let [character, least] = ["", Infinity];
    const hit = new Vector3();
    for (const { pose, state } of figures.byId.values()) {
      const miss = Math.sqrt(
        ray.distanceSqToSegment(
          this.space.toWorld(pose, 0.2),
          this.space.toWorld(pose, HEIGHT - 0.1),
          hit,
        ),
      );
      const range = hit.distanceTo(ray.origin);
      if (miss < Math.max(0.28, range / 120) && range > 0.4 && range < least)
        [character, least] = [state.id, range];
    }
    const door = [0, 0.25, 0.5, 0.75, 1]
      .map((share) => at(share * DOOR_HEIGHT))
      .map((point) => point && nearestLine(scene.doors, point, 0.25))
      .find(Boolean);
    return { character, door: character ? undefined : door?.id, point: at(0) };
  }

  private build(world: World): void {
    this.space = new Space(world.scene);
    this.scenery?.dispose();
    this.scenery = new Scenery(world.scene, this.space.origin, this.palette);
    this.root.add(this.scenery.group);
    this.resize();
    this.rig.start(this.space);
  }

  /**
   * Shakes the scene during an earthquake. It is never used in VR, where it
   * would cause motion sickness.
   */
  private shake({ hazards, figures: { time } }: World): void {
    const strongest = Math.max(
      0,
      ...hazards.map(({ kind }) =>
        kind.case === "earthquake" ? kind.value.magnitude : 0,
      ),
    );
    const amount = this.reducedMotion.matches
      ? 0
      : 0.05 * ramp(strongest, 0, 8);
    this.root.position.set(
      amount * swing(time, 3.1),
      0,
      amount * swing(time, 2.3),
    );
  }

  private pickAt({ offsetX, offsetY }: MouseEvent): Pick {
    const { clientWidth, clientHeight } = this.canvas;
    const caster = new Raycaster();
    caster.setFromCamera(
      new Vector2(
        (2 * offsetX) / clientWidth - 1,
        1 - (2 * offsetY) / clientHeight,
      ),
      this.rig.camera,
    );
    return this.pickAlong(caster.ray);
  }

  private listen(): void {
    const { canvas } = this;
    let pressed: PointerEvent | undefined;
    canvas.onpointerdown = (event) =>
      (pressed = event.isPrimary && event.button === 0 ? event : undefined);
    canvas.onpointerup = (event) => {
      if (
        pressed &&
        Math.hypot(event.x - pressed.x, event.y - pressed.y) <= CLICK_SLACK
      )
        this.viewContext.pick(this.pickAt(event));
    };
    canvas.onpointermove = (event) => {
      if (event.buttons !== 0) return;
      const { character = "", door } = this.pickAt(event);
      canvas.classList.toggle("pointing", Boolean(character || door));
      this.stale ||= character !== this.hovered;
      this.hovered = character;
    };
    const actions: Record<string, () => void> = {
      "+": () => this.zoom(ZOOM_STEP),
      "=": () => this.zoom(ZOOM_STEP),
      "-": () => this.zoom(1 / ZOOM_STEP),
      "0": () => this.fit(),
      Escape: () => this.viewContext.pick({}),
    };
    canvas.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const action = actions[event.key];
      action?.();
      if (action || this.rig.press(event)) event.preventDefault();
    };
  }
}
