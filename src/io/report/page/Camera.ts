import { MOUSE, OrthographicCamera, Spherical, TOUCH, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Vec3 } from '../../../math/vec3.js';
import type { Structure } from '../data.js';

/** Where to look from. The top view leans a little, so that y is up. */
export const STANDPOINTS = {
  '3D': [0.62, -1, 0.55],
  Front: [0, -1, 0],
  Side: [1, 0, 0],
  Top: [0, -1e-4, 1],
} satisfies Record<string, Vec3>;

/** A parallel projection that mouse, touch and keys can orbit, pan and zoom. A plane model is only panned and zoomed. */
export class Camera {
  readonly lens = new OrthographicCamera();
  readonly plane: boolean;
  width = 1;
  height = 1;
  /** Whether the reader has moved it since it was last fitted. */
  touched = false;
  private readonly controls: OrbitControls;
  private readonly extent: number;
  private readonly scratch = new Vector3();

  constructor({ dimension, extent }: Structure, element: HTMLElement, onChange: () => void) {
    this.plane = dimension < 3;
    this.extent = extent;
    if (!this.plane) this.lens.up.set(0, 0, 1);
    Object.assign(this.lens, { near: -20 * extent, far: 20 * extent });
    this.controls = new OrbitControls(this.lens, element);
    Object.assign(this.controls, { zoomToCursor: true, enableRotate: !this.plane, minZoom: 1e-3, maxZoom: 1e4 });
    if (this.plane) {
      this.controls.mouseButtons.LEFT = MOUSE.PAN;
      this.controls.touches.ONE = TOUCH.PAN;
    }
    this.lookFrom(this.plane ? [0, 0, 1] : STANDPOINTS['3D']);
    this.controls.addEventListener('change', onChange);
    for (const type of ['wheel', 'pointermove'] as const) {
      element.addEventListener(
        type,
        (event) => {
          this.touched ||= type === 'wheel' || event.buttons > 0;
        },
        { passive: true },
      );
    }
    element.addEventListener('keydown', (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !this.press(event)) return;
      event.preventDefault();
      this.touched = true;
      this.update();
      onChange();
    });
  }

  /** Sets the size of the picture in pixels. At a zoom of 1 the model's extent is as long as 500 of them. */
  resize(width: number, height: number): void {
    const half = this.extent / 1000;
    Object.assign(this, { width, height });
    Object.assign(this.lens, { left: -width * half, right: width * half, top: height * half, bottom: -height * half });
    this.update();
  }

  /** Looks at the same point from another direction. */
  lookFrom(direction: Vec3): void {
    this.lens.position
      .set(...direction)
      .setLength(this.extent)
      .add(this.controls.target);
    this.update();
  }

  /** Pans and zooms so that all these points are seen, with some pixels free round them for symbols and labels. */
  fit(clouds: readonly ArrayLike<number>[], free: number): void {
    const box = [Infinity, -Infinity, Infinity, -Infinity];
    for (const cloud of clouds) {
      for (let i = 0; i < cloud.length; i += 3) {
        const [x, y] = this.project(cloud, i);
        [box[0], box[1], box[2], box[3]] = [
          Math.min(box[0], x),
          Math.max(box[1], x),
          Math.min(box[2], y),
          Math.max(box[3], y),
        ];
      }
    }
    this.touched = false;
    if (!(box[0] <= box[1])) return;
    const margin = free * Math.min(1, this.width / 560);
    this.pan((box[0] + box[1] - this.width) / 2, (box[2] + box[3] - this.height) / 2);
    const zoom = Math.min(
      (this.width - 2.5 * margin) / (box[1] - box[0]),
      (this.height - 2 * margin) / (box[3] - box[2]),
    );
    if (zoom > 0 && zoom < 1e6) this.lens.zoom *= zoom;
    this.update();
  }

  /** A point's pixels from the left and from the top, and a depth that grows away from the eye. */
  project(points: ArrayLike<number>, at = 0): Vec3 {
    const { x, y, z } = this.scratch.fromArray(points, at).project(this.lens);
    return [((1 + x) * this.width) / 2, ((1 - y) * this.height) / 2, z];
  }

  /** A direction as seen: to the right, down, and towards the eye. Its length is kept. */
  seen(direction: Readonly<Vec3>): Vec3 {
    const { x, y, z } = this.scratch.fromArray(direction).applyQuaternion(this.lens.quaternion.clone().invert());
    return [x, -y, z];
  }

  private press({ key, shiftKey }: KeyboardEvent): boolean {
    const [right, down] = [
      Number(key === 'ArrowRight') - Number(key === 'ArrowLeft'),
      Number(key === 'ArrowDown') - Number(key === 'ArrowUp'),
    ];
    if (key === '+' || key === '=' || key === '-') this.lens.zoom *= key === '-' ? 0.8 : 1.25;
    else if (right === 0 && down === 0) return false;
    else if (this.plane || shiftKey) this.pan(-40 * right, -40 * down);
    else {
      // Spherical angles are measured about y, and the model stands on z.
      const { x, y, z } = this.lens.position.clone().sub(this.controls.target);
      const angles = new Spherical().setFromCartesianCoords(y, z, x);
      angles.theta -= (right * Math.PI) / 18;
      angles.phi -= (down * Math.PI) / 18;
      const turned = new Vector3().setFromSpherical(angles.makeSafe());
      this.lookFrom([turned.z, turned.x, turned.y]);
    }
    return true;
  }

  private pan(right: number, down: number): void {
    const shift = new Vector3(right, -down, 0)
      .multiplyScalar(this.extent / 500 / this.lens.zoom)
      .applyQuaternion(this.lens.quaternion);
    this.lens.position.add(shift);
    this.controls.target.add(shift);
  }

  private update(): void {
    this.controls.update();
    this.lens.updateProjectionMatrix();
    this.lens.updateMatrixWorld();
  }
}
