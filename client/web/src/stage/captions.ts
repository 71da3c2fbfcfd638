// Positions the captions above their characters, so that they cover neither
// each other nor the cast's faces.
import {
  CanvasTexture,
  Group,
  Sprite,
  SpriteMaterial,
  SRGBColorSpace,
  type PerspectiveCamera,
  type Vector3,
} from "three";
import { find, make } from "../dom";
import { HEIGHT } from "../figure/body";
import { appearanceOf } from "../figure/appearance";
import type { Figure, Point } from "../model/figures";
import { Occupancy, type Box } from "../plan/labels";
import type { ViewContext } from "../view";
import {
  bubbleOf,
  NAME_ROOM,
  nameOf,
  paintCaption,
  SHARPNESS,
  type Caption,
} from "./caption";
import type { Space } from "./space";

const MAX_CAPTIONS = 60;
/** With at most this many characters in view, all of them get a name. */
const MAX_ALL_NAMED = 8;
const MAX_SIGNS = 30;
/** The gap between captions, in pixels. */
const GAP = 3;
/** The extra free width that a caption needs to move closer, in pixels. */
const SPARE = 10;
/** The height at the top of the view that captions keep free, in pixels. */
const TOOLBAR = 40;
/**
 * The offsets to try for a caption, nearest first. Each is [right, down] from
 * the spot above the head, in multiples of the caption's width and height.
 */
const SHIFTS = [0, -0.15, 0.15, -0.35, 0.35, -0.55, 0.55, -0.8, 0.8, -1.2, 1.2]
  .flatMap((right) =>
    [0, -0.25, -0.5, -0.8, -1.1, -1.4, -1.8, -2.3, -3].map(
      (down) => [right, down] as const,
    ),
  )
  .sort(
    ([x, y], [otherX, otherY]) =>
      Math.hypot(2.2 * x, y) - Math.hypot(2.2 * otherX, otherY),
  );
/**
 * The size of a caption's pixel in VR, for a caption that is at most 2 m away.
 */
const METRES_A_PIXEL = 0.0035;

/**
 * A caption that should be shown, and the point in the scene that it belongs
 * to.
 */
interface CaptionRequest {
  key: string;
  caption: Caption;
  anchor: Vector3;
  /**
   * If true, the caption may be shifted to find room, and no caption may cover
   * its character's face.
   */
  featured: boolean;
  /** How far above the anchor the caption sits, in pixels. */
  lift?: number;
}

/**
 * A painted caption, with its connecting line for the screen and its sprite for
 * VR.
 */
class CaptionElement {
  readonly leader = make("i", "leader");
  readonly canvas: HTMLCanvasElement;
  sprite?: Sprite;
  stale = false;

  constructor(
    readonly content: string,
    caption: Caption,
    onChange: () => void,
    public shift = 0,
  ) {
    this.leader.style.background = caption.colour ?? "";
    this.canvas = paintCaption(caption, () => {
      this.stale = true;
      onChange();
    });
  }

  remove(): void {
    this.canvas.remove();
    this.leader.remove();
    this.sprite?.removeFromParent();
    this.sprite?.material.map?.dispose();
    this.sprite?.material.dispose();
  }
}

export class Captions {
  /** Holds the captions while a headset is in use. */
  readonly sprites = new Group();
  private readonly layer = find("captions", HTMLElement);
  private elements = new Map<string, CaptionElement>();

  constructor(
    private readonly viewContext: ViewContext,
    private readonly onChange: () => void,
  ) {}

  draw(
    near: Figure[],
    hovered: string,
    space: Space,
    camera: PerspectiveCamera,
    immersed: boolean,
  ): void {
    const requests = [
      ...this.ofPeople(near, hovered, space),
      ...this.ofPlaces(space),
    ];
    const previous = this.elements;
    this.elements = new Map();
    const { clientWidth: width, clientHeight: height } = this.layer;
    const project = (point: Vector3, lift = 0): Point | undefined => {
      const { x, y, z } = point.clone().project(camera);
      return z < 1 && Math.abs(x) < 1 && Math.abs(y) < 1.1
        ? { x: ((1 + x) * width) / 2, y: ((1 - y) * height) / 2 - lift }
        : undefined;
    };
    const occupancy = new Occupancy();
    for (const { anchor } of requests.filter(({ featured }) => featured)) {
      const [top, chin] = [
        project(anchor),
        project(anchor.clone().setY(anchor.y - 0.45)),
      ];
      if (top && chin)
        occupancy.reserve({
          x: top.x,
          y: (top.y + chin.y) / 2 + GAP,
          width: 0.8 * (chin.y - top.y),
          height: chin.y - top.y,
        });
    }
    for (const { key, caption, anchor, featured, lift = 0 } of requests) {
      const content = JSON.stringify(caption);
      const old = previous.get(key);
      const element =
        old?.content === content && !old.stale
          ? old
          : new CaptionElement(content, caption, this.onChange, old?.shift);
      this.elements.set(key, element);
      if (immersed) this.float(element, anchor, lift, camera);
      else this.pin(element, project(anchor, lift), featured, occupancy, width);
    }
    for (const [key, element] of previous)
      if (this.elements.get(key) !== element) element.remove();
    this.sprites.visible = immersed;
  }

  private ofPeople(
    near: Figure[],
    hovered: string,
    space: Space,
  ): CaptionRequest[] {
    const { world, selection } = this.viewContext;
    const names: CaptionRequest[] = [];
    const bubbles: CaptionRequest[] = [];
    for (const figure of near) {
      const { id, holder, number } = figure.state;
      const featured =
        near.length <= MAX_ALL_NAMED ||
        world.dramas.castRoles.has(id) ||
        selection.has(id) ||
        id === hovered ||
        holder !== "";
      const anchor = space.toWorld(
        figure.pose,
        HEIGHT * appearanceOf(number).size + 0.08,
      );
      const caption = bubbleOf(world, figure, featured);
      if (featured)
        names.push({
          key: `name of ${id}`,
          caption: nameOf(figure),
          anchor,
          featured,
        });
      if (caption)
        bubbles.push({
          key: `bubble of ${id}`,
          caption,
          anchor,
          featured,
          lift: featured ? NAME_ROOM : 0,
        });
    }
    bubbles.sort((a, b) => Number(b.featured) - Number(a.featured));
    return [...names.slice(0, MAX_CAPTIONS), ...bubbles.slice(0, MAX_CAPTIONS)];
  }

  private ofPlaces(space: Space): CaptionRequest[] {
    const { scene, social } = this.viewContext.world;
    const sign = (key: string, text: string, at: Point, height: number) => ({
      key,
      caption: { sign: text },
      anchor: space.toWorld(at, height),
      featured: false,
    });
    const places = scene.places
      .filter(({ exit, safe }) => exit || safe)
      .slice(0, MAX_SIGNS)
      .map(({ id, area, exit }) => {
        const points = area[0]?.outline?.points ?? [];
        const mean = (axis: "x" | "y") =>
          points.reduce((sum, point) => sum + point[axis] / points.length, 0);
        return sign(
          `at ${id}`,
          `${id} (${exit ? "exit" : "safe"})`,
          { x: mean("x"), y: mean("y") },
          0.2,
        );
      });
    const noises = social.noises
      .slice(0, MAX_SIGNS)
      .map(({ id, position = space.origin }) =>
        sign(`from ${id}`, id, position, 1.85),
      );
    return [...places, ...noises];
  }

  /**
   * Places a caption on the screen, at the nearest free spot above `head`.
   * Hides it if there is none.
   */
  private pin(
    element: CaptionElement,
    head: Point | undefined,
    featured: boolean,
    occupancy: Occupancy,
    screenWidth: number,
  ): void {
    const { canvas, leader } = element;
    const [width, height] = [
      canvas.width / SHARPNESS + GAP,
      canvas.height / SHARPNESS + GAP,
    ];
    const boxAt = (
      from: Point,
      shift: number,
      slack = 0,
    ): Box & { shift: number } => {
      const [right, down] = SHIFTS[shift] ?? [0, 0];
      const x = Math.max(
        width / 2,
        Math.min(from.x + right * width, screenWidth - width / 2),
      );
      return {
        x,
        y: Math.max(from.y + (down - 0.5) * height, TOOLBAR + height / 2),
        width: width + slack,
        height: height + slack / 4,
        shift,
      };
    };
    // A caption moves closer only if there is room to spare, so that it does
    // not jump back and forth.
    const shifts = featured ? [...SHIFTS.keys()] : [0];
    const boxes = head
      ? [
          ...shifts.map((shift) =>
            boxAt(head, shift, shift < element.shift ? SPARE : 0),
          ),
          boxAt(head, 0),
        ]
      : [];
    const claimed = occupancy.claim(boxes);
    const box = boxes.find((each) => each === claimed);
    if (!canvas.isConnected) {
      this.layer.prepend(leader);
      this.layer.append(canvas);
    }
    canvas.hidden = !box;
    leader.hidden =
      !box ||
      !head ||
      Math.hypot(box.x - head.x, box.y + height / 2 - head.y) < 2 * GAP;
    if (!box || !head) return;
    element.shift = box.shift;
    canvas.style.translate = `${Math.round(box.x - (width - GAP) / 2)}px ${Math.round(box.y - height / 2)}px`;
    const [dx, dy] = [box.x - head.x, box.y + height / 2 - 2 * GAP - head.y];
    Object.assign(leader.style, {
      translate: `${head.x}px ${head.y}px`,
      width: `${Math.hypot(dx, dy)}px`,
      rotate: `${Math.atan2(dy, dx)}rad`,
    });
  }

  /** Places a caption in the scene as a sprite, for VR. */
  private float(
    element: CaptionElement,
    anchor: Vector3,
    lift: number,
    camera: PerspectiveCamera,
  ): void {
    const { canvas } = element;
    if (!element.sprite) {
      const map = Object.assign(new CanvasTexture(canvas), {
        colorSpace: SRGBColorSpace,
      });
      element.sprite = new Sprite(new SpriteMaterial({ map }));
      this.sprites.add(element.sprite);
    }
    const range = anchor
      .clone()
      .applyMatrix4(camera.matrixWorldInverse)
      .length();
    const scale =
      (METRES_A_PIXEL / SHARPNESS) * Math.sqrt(Math.max(range / 2, 1));
    element.sprite.center.set(0.5, (-lift * SHARPNESS) / canvas.height);
    element.sprite.position.copy(anchor);
    element.sprite.scale.set(scale * canvas.width, scale * canvas.height, 1);
  }
}
