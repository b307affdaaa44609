import {
  AmbientLight,
  BufferAttribute,
  BufferGeometry,
  Color,
  DataTexture,
  DirectionalLight,
  DoubleSide,
  LinearFilter,
  LineBasicMaterial,
  LineSegments,
  type Material,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  type OrthographicCamera,
  Scene,
  SRGBColorSpace,
  WebGLRenderer,
} from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import type { Structure } from '../data.js';
import { INK, paletteOf, shareOf } from './colours.js';
import type { Drawing } from './Drawing.js';

type Body = Mesh | LineSegments;

/** Past this many bars, they are drawn one pixel wide, which is clearer and far quicker. */
const MANY_BARS = 1500;

/** The members, surfaces and diagrams, drawn by three.js. */
export class Bodies {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly lamp = new DirectionalLight('#fff', 1.25);
  private readonly texture = new DataTexture(new Uint8Array(4 * 256), 256, 1);
  private readonly materials;
  /** What is drawn; each body that follows the deformation comes with the point of each of its vertices. */
  private bodies: { body: Body; points?: readonly number[] }[] = [];

  constructor(
    private readonly structure: Structure,
    context: WebGL2RenderingContext,
  ) {
    this.renderer = new WebGLRenderer({ canvas: context.canvas, context });
    this.renderer.setClearColor('#fff');
    Object.assign(this.texture, { colorSpace: SRGBColorSpace, magFilter: LinearFilter });
    this.scene.add(new AmbientLight('#fff', 2.05), this.lamp);
    const behind = { side: DoubleSide, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
    const surface = (look: object): Material =>
      structure.dimension < 3
        ? new MeshBasicMaterial({ ...behind, ...look })
        : new MeshLambertMaterial({ ...behind, ...look, flatShading: true });
    const signs = [INK.positive, INK.negative];
    const fine = structure.triangles.length > 6000;
    this.materials = {
      ghost: new LineBasicMaterial({ color: INK.faint, depthWrite: false, transparent: structure.solid, opacity: 0.6 }),
      wide: new LineMaterial({ vertexColors: true }),
      thin: new LineBasicMaterial({ vertexColors: true }),
      edges: new LineBasicMaterial({ color: INK.text, transparent: true, opacity: fine ? 0.14 : 0.32 }),
      plain: surface({ color: INK.surface }),
      contour: surface({ map: this.texture }),
      fills: signs.map(
        (color) => new MeshBasicMaterial({ ...behind, color, transparent: true, opacity: 0.26, depthWrite: false }),
      ),
      outlines: signs.map((color) => new LineBasicMaterial({ color })),
    };
  }

  /** Sets the size of the picture in pixels. */
  resize(width: number, height: number): void {
    this.renderer.setPixelRatio(devicePixelRatio);
    this.renderer.setSize(width, height, false);
  }

  /** Builds what a drawing shows. {@link move} then places it. */
  build({ pose, values, factor, ramp, diagram, shown }: Drawing): void {
    for (const { body } of this.bodies) body.removeFromParent().geometry.dispose();
    this.bodies = [];
    const { bars, edges, triangles, solid } = this.structure;
    const { materials } = this;
    const palette = ramp ? paletteOf(ramp) : [];
    const pieces = pose.pieces((bar) => bars[bar].kind !== 'spring' && shown[pose.starts[bar]] === 1);
    const count = bars.filter((_, bar) => shown[pose.starts[bar]]).length;
    materials.wide.linewidth = count > 200 ? 1.8 : 3;
    if (factor !== 0 && count <= MANY_BARS) {
      const ghost = this.add(
        new LineSegments(
          geometryOf(gather(pose.rest, [...pieces, ...(solid ? [] : boundaryOf(triangles))])),
          materials.ghost,
        ),
      );
      ghost.renderOrder = -1;
    }
    if (triangles.length > 0) {
      const geometry = geometryOf(gather(pose.rest, triangles));
      const coloured = ramp && triangles.some((node) => !Number.isNaN(values[node]));
      if (coloured) {
        palette.forEach((colour, i) => {
          const hex = colour.getHex();
          this.texture.image.data?.set([hex >> 16, (hex >> 8) & 255, hex & 255, 255], 4 * i);
        });
        this.texture.needsUpdate = true;
        // The value is interpolated, not the colour, so that every colour seen is on the bar.
        geometry.setAttribute(
          'uv',
          new BufferAttribute(
            Float32Array.from(triangles.flatMap((node) => [shareOf(ramp, values[node] || 0), 0.5])),
            2,
          ),
        );
      }
      const lacking = (i: number): boolean =>
        !coloured || triangles.slice(i, i + 3).some((node) => Number.isNaN(values[node]));
      for (let [i, from] = [3, 0]; i <= triangles.length; i += 3) {
        if (i < triangles.length && lacking(i) === lacking(from)) continue;
        geometry.addGroup(from, i - from, Number(lacking(from)));
        from = i;
      }
      this.add(new Mesh(geometry, [materials.contour, materials.plain]), triangles);
      this.add(new LineSegments(geometryOf(gather(pose.rest, edges)), materials.edges), edges);
    }
    if (pieces.length > 0) {
      const plain = new Color(count > MANY_BARS ? (diagram ? INK.faint : INK.support) : INK.member);
      const colours = new Float32Array(3 * pieces.length);
      pieces.forEach((point, i) => {
        const colour =
          ramp && !Number.isNaN(values[point]) ? palette[Math.round(255 * shareOf(ramp, values[point]))] : plain;
        colour.toArray(colours, 3 * i);
      });
      const places = gather(pose.rest, pieces);
      if (count > MANY_BARS)
        this.add(
          new LineSegments(geometryOf(places).setAttribute('color', new BufferAttribute(colours, 3)), materials.thin),
          pieces,
        );
      else
        this.add(
          new LineSegments2(new LineSegmentsGeometry().setPositions(places).setColors(colours), materials.wide),
          pieces,
        );
    }
    for (const sign of diagram ? [0, 1] : []) {
      this.add(new Mesh(geometryOf(Float32Array.from(diagram?.fills[sign] ?? [])), materials.fills[sign]));
      this.add(
        new LineSegments(geometryOf(Float32Array.from(diagram?.outlines[sign] ?? [])), materials.outlines[sign]),
      );
    }
  }

  /** Puts the points at new places. */
  move(places: Float32Array): void {
    for (const { body, points } of this.bodies) {
      if (!points) continue;
      const attribute = body.geometry.getAttribute(body instanceof LineSegments2 ? 'instanceStart' : 'position');
      attribute.array.set(gather(places, points));
      attribute.needsUpdate = true;
    }
  }

  /** Draws, lit from above the eye's left. */
  render(lens: OrthographicCamera): void {
    this.lamp.position.set(-0.35, 0.7, 1).applyQuaternion(lens.quaternion);
    this.renderer.render(this.scene, lens);
  }

  private add(body: Body, points?: readonly number[]): Body {
    body.frustumCulled = false;
    this.scene.add(body);
    this.bodies.push({ body, points });
    return body;
  }
}

function gather(places: Float32Array, points: readonly number[]): Float32Array {
  const gathered = new Float32Array(3 * points.length);
  for (let i = 0; i < gathered.length; i++) gathered[i] = places[3 * points[Math.floor(i / 3)] + (i % 3)];
  return gathered;
}

function geometryOf(places: Float32Array): BufferGeometry {
  return new BufferGeometry().setAttribute('position', new BufferAttribute(places, 3));
}

/** The sides that only one triangle has. */
function boundaryOf(triangles: readonly number[]): number[] {
  const open = new Map<number, number[]>();
  triangles.forEach((a, i) => {
    const b = triangles[i % 3 === 2 ? i - 2 : i + 1];
    const key = Math.min(a, b) * 2 ** 26 + Math.max(a, b);
    if (!open.delete(key)) open.set(key, [a, b]);
  });
  return [...open.values()].flat();
}
