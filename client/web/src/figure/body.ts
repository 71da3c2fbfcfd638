// Draws a posed body from the painter's shapes. Lengths are in metres. x points
// ahead, y to the left and z up.
import { Color, Euler, Matrix4, Vector3 } from "three";
import type { Appearance } from "./appearance";
import { colourOf, type Painter } from "./painter";
import type { Stance } from "./stance";

/** The height of the hips above the floor. */
const HIPS = 0.9;
/** The distance from the hips to the shoulders. */
const SPINE = 0.48;
const ANKLE = 0.06;
/** The length of each of an arm's two bones. */
const ARM = 0.275;
/** The length of each of a leg's two bones. */
const LEG = 0.422;
/** The head's radius. It is oversized, so that faces can be read from afar. */
const HEAD = 0.145;
/** The height of a body in metres, before Appearance.size scales it. */
export const HEIGHT = HIPS + SPINE + 0.4;

const DARK = colourOf("#23202a");
const WHITE = colourOf("#ffffff");
const LIPS = colourOf("#6e2229");
const FLUSH = colourOf("#e8402c");

/**
 * Returns a frame that is offset and rotated (in radians) relative to `parent`.
 */
function childFrame(
  parent: Matrix4,
  x: number,
  y: number,
  z: number,
  roll = 0,
  pitch = 0,
  yaw = 0,
): Matrix4 {
  return new Matrix4()
    .makeRotationFromEuler(new Euler(roll, pitch, yaw, "ZYX"))
    .setPosition(x, y, z)
    .premultiply(parent);
}

/**
 * Two-bone inverse kinematics. Returns the knee or elbow between `start` and
 * `end`, bent towards `pole`. `bone` is the length of each bone. If `end` is
 * out of reach, it is moved closer.
 */
function middleJoint(
  start: Vector3,
  end: Vector3,
  bone: number,
  pole: Vector3,
): Vector3 {
  const span = end
    .clone()
    .sub(start)
    .clampLength(0.01, 1.999 * bone);
  end.addVectors(start, span);
  const height = Math.sqrt(bone ** 2 - span.lengthSq() / 4);
  return pole
    .projectOnPlane(span)
    .setLength(height)
    .addScaledVector(span, 0.5)
    .add(start);
}

function drawLegs(
  painter: Painter,
  root: Matrix4,
  stance: Stance,
  appearance: Appearance,
): void {
  const trousers = colourOf(appearance.trousers);
  const hop = Math.max(0, -stance.crouch);
  for (const [side, name] of [
    [1, "left"],
    [-1, "right"],
  ] as const) {
    const hip = new Vector3(
      stance.lunge,
      stance.sway + 0.085 * side,
      HIPS - stance.crouch,
    );
    const ankle = new Vector3(
      stance[`${name}FootX`],
      side * stance[`${name}FootY`],
      ANKLE + hop + stance[`${name}FootZ`],
    );
    const knee = middleJoint(hip, ankle, LEG, new Vector3(1, 0.15 * side, 0));
    painter.limb(root, hip, knee, 0.078, trousers);
    painter.put("bead", root, knee.toArray(), [0.067, 0.067, 0.067], trousers);
    painter.limb(root, knee, ankle, 0.064, trousers);
    painter.put(
      "bead",
      root,
      [ankle.x + 0.05, ankle.y, ankle.z - 0.015],
      [0.13, 0.06, 0.05],
      DARK,
    );
  }
}

function drawArms(
  painter: Painter,
  chest: Matrix4,
  stance: Stance,
  appearance: Appearance,
): void {
  const [shirt, skin] = [colourOf(appearance.shirt), colourOf(appearance.skin)];
  for (const [side, name] of [
    [1, "left"],
    [-1, "right"],
  ] as const) {
    const shoulder = new Vector3(0, 0.19 * side, stance.shrug - 0.02);
    const hand = new Vector3(
      stance[`${name}X`],
      side * stance[`${name}Y`],
      stance[`${name}Z`],
    );
    const { elbows } = stance;
    const elbow = middleJoint(
      shoulder,
      hand,
      ARM,
      new Vector3(-0.6, side * (0.1 + 2 * elbows), elbows - 1),
    );
    painter.put(
      "bead",
      chest,
      shoulder.toArray(),
      [0.064, 0.064, 0.064],
      shirt,
    );
    painter.limb(chest, shoulder, elbow, 0.056, shirt);
    painter.put("bead", chest, elbow.toArray(), [0.049, 0.049, 0.049], shirt);
    painter.limb(chest, elbow, hand, 0.043, skin);
    painter.put("bead", chest, hand.toArray(), [0.055, 0.05, 0.055], skin);
    if (side === 1) continue;
    if (stance.finger > 0.5)
      painter.limb(
        chest,
        hand,
        hand.clone().sub(elbow).setLength(0.14).add(hand),
        0.016,
        skin,
      );
    if (stance.phone > 0.5)
      painter.put(
        "box",
        chest,
        [hand.x + 0.02, hand.y, hand.z + 0.05],
        [0.035, 0.012, 0.07],
        DARK,
      );
  }
}

function drawHair(
  painter: Painter,
  head: Matrix4,
  { hair, style, trousers }: Appearance,
): void {
  const colour = colourOf(style === "cap" ? trousers : hair);
  const bulk = style === "curly" ? 0.025 : 0;
  painter.put(
    "ball",
    head,
    [-0.028 - bulk, 0, 0.04 + bulk / 2],
    [0.148 + bulk, 0.153 + bulk, 0.132 + bulk],
    colour,
  );
  if (style === "long")
    painter.put("ball", head, [-0.06, 0, -0.06], [0.115, 0.165, 0.2], colour);
  if (style === "bun")
    painter.put("bead", head, [-0.12, 0, 0.16], [0.075, 0.075, 0.075], colour);
  if (style === "tail")
    painter.put("bead", head, [-0.2, 0, -0.04], [0.05, 0.055, 0.15], colour);
  if (style === "cap")
    painter.put("bead", head, [0.12, 0, 0.11], [0.11, 0.1, 0.015], colour);
}

function drawFace(
  painter: Painter,
  head: Matrix4,
  stance: Stance,
  skin: Color,
): void {
  const { anger, joy, sadness, fear, mouth, eyesShut } = stance;
  const open = (1 - 0.88 * eyesShut) * (1 + 0.35 * fear - 0.25 * anger);
  const slant = 0.6 * anger - 0.5 * Math.max(sadness, fear);
  const smile = 0.1 + 0.5 * joy - 0.6 * Math.max(anger, sadness, 0.5 * fear);
  for (const side of [1, -1]) {
    painter.put(
      "bead",
      head,
      [0.123, 0.054 * side, 0.018],
      [0.018, 0.028, 0.028 * open],
      WHITE,
    );
    painter.put(
      "bead",
      head,
      [0.135, 0.054 * side, 0.018],
      [0.011, 0.016, 0.019 * open],
      DARK,
    );
    painter.put(
      "box",
      head,
      [0.119, 0.054 * side, 0.064 + 0.014 * fear - 0.012 * anger],
      [0.008, 0.03, 0.007],
      DARK,
      side * slant,
      side * 0.43,
    );
    painter.put(
      "box",
      head,
      [0.122, 0.022 * side, -0.066],
      [0.01, 0.025, 0.006],
      LIPS,
      side * smile,
      side * 0.25,
    );
  }
  painter.put("bead", head, [0.143, 0, -0.016], [0.022, 0.018, 0.022], skin);
  if (mouth > 0.1)
    painter.put(
      "bead",
      head,
      [0.119, 0, -0.07],
      [0.018, 0.036, 0.036 * mouth],
      LIPS,
    );
}

/**
 * Draws a full body. `root` is its frame on the floor, which includes its
 * heading and scale.
 */
export function drawBody(
  painter: Painter,
  root: Matrix4,
  stance: Stance,
  appearance: Appearance,
  withFace: boolean,
): void {
  const hips = childFrame(
    root,
    stance.lunge,
    stance.sway,
    HIPS - stance.crouch,
    stance.tilt,
    stance.lean,
    stance.twist,
  );
  const chest = childFrame(hips, 0, 0, SPINE);
  const head = childFrame(
    childFrame(chest, 0, 0, 0.1, stance.roll, stance.pitch, stance.yaw),
    0.01,
    0,
    0.12,
  );
  const skin = new Color(appearance.skin).lerp(FLUSH, 0.45 * stance.anger);
  drawLegs(painter, root, stance, appearance);
  painter.put(
    "bead",
    hips,
    [0, 0, 0.01],
    [0.115, 0.172, 0.11],
    colourOf(appearance.trousers),
  );
  painter.put(
    "trunk",
    hips,
    [0, 0, 0.02],
    [0.13, 0.19, SPINE + 0.02],
    colourOf(appearance.shirt),
  );
  drawArms(painter, chest, stance, appearance);
  painter.put("limb", chest, [0, 0, 0], [0.052, 0.052, 0.14], skin);
  painter.put("ball", head, [0, 0, 0], [HEAD, HEAD, 1.05 * HEAD], skin);
  drawHair(painter, head, appearance);
  if (withFace) drawFace(painter, head, stance, skin);
}

/**
 * Draws a distant character cheaply, as one or two shapes in place of forty.
 */
export function drawPawn(
  painter: Painter,
  root: Matrix4,
  shirt: string,
  appearance: Appearance,
  withHead: boolean,
): void {
  painter.put(
    "pawn",
    root,
    [0, 0, 0],
    [0.17, 0.25, withHead ? 1.5 : HEIGHT],
    colourOf(shirt),
  );
  if (withHead)
    painter.put(
      "knob",
      root,
      [0.02, 0, 1.6],
      [0.17, 0.17, 0.18],
      colourOf(appearance.skin),
    );
}
