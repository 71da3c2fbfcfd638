// Draws many copies of a few primitive shapes, with one instanced mesh per
// shape.
import {
  BoxGeometry,
  Color,
  CylinderGeometry,
  DynamicDrawUsage,
  Euler,
  Group,
  IcosahedronGeometry,
  InstancedBufferAttribute,
  InstancedMesh,
  LatheGeometry,
  Matrix4,
  MeshLambertMaterial,
  Quaternion,
  SphereGeometry,
  Vector2,
  Vector3,
  type BufferGeometry,
} from "three";

export type Triple = readonly [number, number, number];

/**
 * A surface of revolution about z, from a profile of [radius, height] pairs.
 */
function lathe(sides: number, ...profile: [number, number][]): BufferGeometry {
  return new LatheGeometry(
    profile.map(([radius, z]) => new Vector2(radius, z)),
    sides,
  ).rotateX(Math.PI / 2);
}

const SHAPES = {
  ball: () => new SphereGeometry(1, 14, 10).rotateX(Math.PI / 2),
  bead: () => new SphereGeometry(1, 7, 5).rotateX(Math.PI / 2),
  box: () => new BoxGeometry(2, 2, 2),
  limb: () =>
    new CylinderGeometry(0.85, 1, 1, 8, 1, true)
      .rotateX(Math.PI / 2)
      .translate(0, 0, 0.5),
  trunk: () =>
    lathe(
      12,
      [0.86, 0],
      [0.82, 0.25],
      [1, 0.7],
      [0.98, 0.86],
      [0.7, 0.97],
      [0, 1.02],
    ),
  cone: () => lathe(7, [0, 0], [1, 0.2], [0, 1]),
  pawn: () => lathe(5, [0.55, 0], [1, 0.85], [0, 1]),
  knob: () => new IcosahedronGeometry(1),
};
type Shape = keyof typeof SHAPES;

const UP = new Vector3(0, 0, 1);
const colours = new Map<string, Color>();

/** Returns the cached Color for a CSS colour. Callers must not modify it. */
export function colourOf(hex: string): Color {
  const colour = colours.get(hex) ?? new Color(hex);
  colours.set(hex, colour);
  return colour;
}

/**
 * Collects the shapes of one picture. Call begin(), then put() and limb() for
 * each shape, and then end().
 */
export class Painter {
  readonly group = new Group();
  private readonly material = new MeshLambertMaterial();
  private readonly meshes = new Map<Shape, InstancedMesh>();
  private readonly matrix = new Matrix4();
  private readonly rotation = new Quaternion();
  private readonly angles = new Euler();
  private readonly vector = new Vector3();

  begin(): void {
    for (const mesh of this.meshes.values()) mesh.count = 0;
  }

  /**
   * Adds a shape at position `at` within `frame`, scaled by `size`. It is
   * rotated by `roll` about x and then by `yaw` about z, in radians.
   */
  put(
    shape: Shape,
    frame: Matrix4,
    at: Triple,
    size: Triple,
    colour: Color,
    roll = 0,
    yaw = 0,
  ): void {
    this.matrix
      .makeRotationFromEuler(this.angles.set(roll, 0, yaw, "ZYX"))
      .scale(this.vector.set(...size))
      .setPosition(...at)
      .premultiply(frame);
    this.add(shape, colour);
  }

  /** Adds a cylinder from `from` to `to`, within `frame`. */
  limb(
    frame: Matrix4,
    from: Vector3,
    to: Vector3,
    radius: number,
    colour: Color,
  ): void {
    const length = this.vector.subVectors(to, from).length();
    this.rotation.setFromUnitVectors(UP, this.vector.normalize());
    this.matrix
      .compose(from, this.rotation, this.vector.set(radius, radius, length))
      .premultiply(frame);
    this.add("limb", colour);
  }

  end(): void {
    for (const mesh of this.meshes.values()) {
      for (const buffer of [mesh.instanceMatrix, mesh.instanceColor]) {
        if (!buffer) continue;
        buffer.clearUpdateRanges();
        buffer.addUpdateRange(0, Math.max(mesh.count, 1) * buffer.itemSize);
        buffer.needsUpdate = true;
      }
    }
  }

  private add(shape: Shape, colour: Color): void {
    let mesh = this.meshes.get(shape);
    if (!mesh || mesh.count === mesh.instanceMatrix.count)
      mesh = this.grow(shape, mesh);
    mesh.setMatrixAt(mesh.count, this.matrix);
    mesh.setColorAt(mesh.count++, colour);
  }

  /**
   * Creates the mesh for a shape, or replaces a full mesh with a larger one.
   */
  private grow(shape: Shape, full?: InstancedMesh): InstancedMesh {
    const count = full?.count ?? 0;
    const room = Math.max(4 * count, 256);
    const mesh = new InstancedMesh(
      full?.geometry ?? SHAPES[shape](),
      this.material,
      room,
    );
    mesh.instanceColor = new InstancedBufferAttribute(
      new Float32Array(3 * room),
      3,
    ).setUsage(DynamicDrawUsage);
    mesh.instanceMatrix
      .setUsage(DynamicDrawUsage)
      .set(full?.instanceMatrix.array ?? []);
    mesh.instanceColor.set(full?.instanceColor?.array ?? []);
    mesh.count = count;
    mesh.frustumCulled = false;
    full?.removeFromParent().dispose();
    this.meshes.set(shape, mesh);
    this.group.add(mesh);
    return mesh;
  }
}
