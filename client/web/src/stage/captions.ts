// Puts captions over their characters, clear of each other and of the cast's faces.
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
import { looksOf } from "../figure/looks";
import type { Figure, Point } from "../model/figures";
import { Room, type Box } from "../plan/labels";
import type { Subject } from "../view";
import { captionOf, paintCaption, SHARPNESS, type Caption } from "./caption";
import type { Space } from "./space";

const MAX_CAPTIONS = 60;
/** With no more in view than this, everyone is named. */
const MAX_ALL_NAMED = 8;
const MAX_SIGNS = 30;
const GAP = 3;
/** Where to try, in the caption's own widths and heights from above the head. */
const SHIFTS = [
  [0, 0],
  [-0.3, 0],
  [0.3, 0],
  [-0.6, 0],
  [0.6, 0],
  [0, -0.6],
  [-0.6, -0.6],
  [0.6, -0.6],
  [0, -1.1],
  [-1, 0],
  [1, 0],
  [-0.7, -1.2],
  [0.7, -1.2],
  [0, -1.7],
  [0, -2.3],
] as const;
/** In VR, for a caption at 2 m or nearer. */
const METRES_A_PIXEL = 0.0035;

interface Wish {
  key: string;
  caption: Caption;
  anchor: Vector3;
  /** Whether it may leave its place, and its face must stay clear. */
  featured: boolean;
}

class Placard {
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
  private placards = new Map<string, Placard>();

  constructor(
    private readonly subject: Subject,
    private readonly onChange: () => void,
  ) {}

  draw(
    near: Figure[],
    hovered: string,
    space: Space,
    camera: PerspectiveCamera,
    immersed: boolean,
  ): void {
    const wishes = [
      ...this.ofPeople(near, hovered, space),
      ...this.ofPlaces(space),
    ];
    const previous = this.placards;
    this.placards = new Map();
    const { clientWidth: width, clientHeight: height } = this.layer;
    const project = (point: Vector3): Point | undefined => {
      const { x, y, z } = point.clone().project(camera);
      return z < 1 && Math.abs(x) < 1 && Math.abs(y) < 1.1
        ? { x: ((1 + x) * width) / 2, y: ((1 - y) * height) / 2 }
        : undefined;
    };
    const room = new Room();
    for (const { anchor } of wishes.filter(({ featured }) => featured)) {
      const [top, chin] = [
        project(anchor),
        project(anchor.clone().setY(anchor.y - 0.45)),
      ];
      if (top && chin)
        room.reserve({
          x: top.x,
          y: (top.y + chin.y) / 2 + GAP,
          width: 0.8 * (chin.y - top.y),
          height: chin.y - top.y,
        });
    }
    for (const { key, caption, anchor, featured } of wishes) {
      const content = JSON.stringify(caption);
      const old = previous.get(key);
      const placard =
        old?.content === content && !old.stale
          ? old
          : new Placard(content, caption, this.onChange, old?.shift);
      this.placards.set(key, placard);
      if (immersed) this.float(placard, anchor, camera);
      else this.pin(placard, project(anchor), featured, room, width);
    }
    for (const [key, placard] of previous)
      if (this.placards.get(key) !== placard) placard.remove();
    this.sprites.visible = immersed;
  }

  private ofPeople(near: Figure[], hovered: string, space: Space): Wish[] {
    const { world, selection } = this.subject;
    return near
      .flatMap((figure) => {
        const { id, holder, number } = figure.state;
        const featured =
          near.length <= MAX_ALL_NAMED ||
          world.dramas.parts.has(id) ||
          selection.has(id) ||
          id === hovered ||
          holder !== "";
        const caption = captionOf(world, figure, featured);
        const anchor = space.toWorld(
          figure.pose,
          HEIGHT * looksOf(number).size + 0.08,
        );
        return caption ? [{ key: `of ${id}`, caption, anchor, featured }] : [];
      })
      .sort(
        (a, b) =>
          Number(b.featured) - Number(a.featured) ||
          (a.featured ? a.key.localeCompare(b.key) : 0),
      )
      .slice(0, MAX_CAPTIONS);
  }

  private ofPlaces(space: Space): Wish[] {
    const { scene, talk } = this.subject.world;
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
    const noises = talk.noises
      .slice(0, MAX_SIGNS)
      .map(({ id, position = space.origin }) =>
        sign(`from ${id}`, id, position, 1.85),
      );
    return [...places, ...noises];
  }

  private pin(
    placard: Placard,
    head: Point | undefined,
    featured: boolean,
    room: Room,
    screenWidth: number,
  ): void {
    const { canvas, leader } = placard;
    const [width, height] = [
      canvas.width / SHARPNESS + GAP,
      canvas.height / SHARPNESS + GAP,
    ];
    const boxAt = (
      from: Point,
      shift: number,
      slack = 0,
    ): Box & { shift: number } => {
      const [right, down] = SHIFTS[shift] ?? SHIFTS[0];
      const x = Math.max(
        width / 2,
        Math.min(from.x + right * width, screenWidth - width / 2),
      );
      return {
        x,
        y: Math.max(from.y + (down - 0.5) * height, height / 2),
        width: width + slack,
        height,
        shift,
      };
    };
    // It stays where it was until there is room to spare above the head, so that it does not hop.
    const shifts = featured ? [placard.shift, ...SHIFTS.keys()] : [0];
    const boxes = head
      ? [
          boxAt(head, 0, placard.shift > 0 ? 16 : 0),
          ...shifts.map((shift) => boxAt(head, shift)),
        ]
      : [];
    const claimed = room.claim(boxes);
    const box = boxes.find((each) => each === claimed);
    if (!canvas.isConnected) this.layer.append(leader, canvas);
    canvas.hidden = !box;
    leader.hidden = !box || box.shift === 0;
    if (!box || !head) return;
    placard.shift = box.shift;
    canvas.style.translate = `${Math.round(box.x - (width - GAP) / 2)}px ${Math.round(box.y - height / 2)}px`;
    const [dx, dy] = [box.x - head.x, box.y + height / 2 - 2 * GAP - head.y];
    Object.assign(leader.style, {
      translate: `${head.x}px ${head.y}px`,
      width: `${Math.hypot(dx, dy)}px`,
      rotate: `${Math.atan2(dy, dx)}rad`,
    });
  }

  private float(
    placard: Placard,
    anchor: Vector3,
    camera: PerspectiveCamera,
  ): void {
    const { canvas } = placard;
    if (!placard.sprite) {
      const map = Object.assign(new CanvasTexture(canvas), {
        colorSpace: SRGBColorSpace,
      });
      placard.sprite = new Sprite(new SpriteMaterial({ map }));
      placard.sprite.center.set(0.5, 0);
      this.sprites.add(placard.sprite);
    }
    const range = anchor
      .clone()
      .applyMatrix4(camera.matrixWorldInverse)
      .length();
    const scale =
      (METRES_A_PIXEL / SHARPNESS) * Math.sqrt(Math.max(range / 2, 1));
    placard.sprite.position.copy(anchor);
    placard.sprite.scale.set(scale * canvas.width, scale * canvas.height, 1);
  }
}
