import { Vector3, type PerspectiveCamera } from 'three';
import { radians } from '#shared/common/rotation';
import { add, distance, dot, normalize, scale, squareTo, subtract, vec3At, type Vec3 } from '#shared/common/vector';
import type { Pixel } from './viewport';

/** Below this sine between a plane and the line of sight, a pixel spans too much of the plane to mean a place. */
const GRAZING = 0.02;
const NEAREST_M = 0.05;

/** Between the room and the pixels of the 3D view, for a camera that stands still. */
export class SpaceViewport {
  readonly eye: Vec3;
  readonly right: Vec3;
  readonly up: Vec3;
  readonly forward: Vec3;
  /** How many pixels a metre spans, one metre ahead. */
  readonly focalPx: number;

  constructor(
    camera: PerspectiveCamera,
    readonly width: number,
    readonly height: number,
  ) {
    const turned = (way: Vec3): Vec3 => vec3At(new Vector3(...way).applyQuaternion(camera.quaternion).toArray());
    this.eye = vec3At(camera.position.toArray());
    this.right = turned([1, 0, 0]);
    this.up = turned([0, 1, 0]);
    this.forward = turned([0, 0, -1]);
    this.focalPx = height / 2 / Math.tan(radians(camera.fov / 2));
  }

  /** Orbiting leaves rounding errors behind in every frame, which are no change. */
  equals(other: SpaceViewport): boolean {
    const isSameSize = this.width === other.width && this.height === other.height;
    return isSameSize && distance(this.eye, other.eye) + distance(this.up, other.up) < 1e-7;
  }

  /** `toPixel` means nothing for a point that is not. */
  isAhead = (point: Vec3): boolean => this.#depthOf(point) > NEAREST_M;

  #depthOf(point: Vec3): number {
    return dot(subtract(point, this.eye), this.forward);
  }

  pixelsPerMAt(point: Vec3): number {
    return this.focalPx / this.#depthOf(point);
  }

  sightTo(point: Vec3): Vec3 {
    return normalize(subtract(point, this.eye));
  }

  toPixel = (point: Vec3): Pixel => {
    const arm = scale(subtract(point, this.eye), this.pixelsPerMAt(point));
    return [this.width / 2 + dot(arm, this.right), this.height / 2 - dot(arm, this.up)];
  };

  sightAt([x, y]: Pixel): Vec3 {
    const across = add(scale(this.right, x - this.width / 2), scale(this.up, this.height / 2 - y));
    return normalize(add(scale(this.forward, this.focalPx), across));
  }

  /** The point of a plane that is seen at a pixel. There is none beyond the plane's horizon. */
  onPlane(pixel: Pixel, through: Vec3, normal: Vec3): Vec3 | undefined {
    const sight = this.sightAt(pixel);
    const steepness = dot(sight, normal);
    const reachM = dot(subtract(through, this.eye), normal) / steepness;
    return Math.abs(steepness) > GRAZING && reachM > 0 ? add(this.eye, scale(sight, reachM)) : undefined;
  }

  /** The point of a line that is seen nearest to a pixel. */
  onLine([x, y]: Pixel, through: Vec3, direction: Vec3): Vec3 | undefined {
    const [fromX, fromY] = this.toPixel(through);
    const [toX, toY] = this.toPixel(add(through, scale(direction, 1 / this.pixelsPerMAt(through))));
    const [wayX, wayY] = [toX - fromX, toY - fromY];
    const steps = ((x - fromX) * wayX + (y - fromY) * wayY) / (wayX ** 2 + wayY ** 2);
    const facing = normalize(squareTo(this.sightTo(through), direction));
    return this.onPlane([fromX + steps * wayX, fromY + steps * wayY], through, facing);
  }
}
