import ndarray from 'ndarray';
import { invalid } from '../../domain/checks.js';
import { MOTIONS_IN } from '../../domain/dofs.js';
import type { Element, SmallResponse } from '../../domain/Element.js';
import type {
  AxialLimits,
  ElementInput,
  ElementState,
  GeometricForm,
  MassState,
  Matrix,
  ResultQuery,
} from '../../domain/elementState.js';
import type { Load } from '../../domain/loads/Load.js';
import { drawnLength, LineLoad, PointLoad, placeOn, TemperatureLoad } from '../../domain/loads/memberLoads.js';
import { SelfWeight } from '../../domain/loads/SelfWeight.js';
import { Material } from '../../domain/Material.js';
import type { ModelChange } from '../../domain/Model.js';
import type { Node } from '../../domain/Node.js';
import { propertyClock } from '../../domain/Properties.js';
import type { ElementResult, Extremes, MemberDisplacement, Resultant, SectionForces } from '../../domain/results.js';
import { type Axes, axesFrom, minus, unit } from '../../math/vec3.js';
import { type EndForces, Member, sectionForces } from '../Member.js';
import { Beam, spinsFreely } from './Beam.js';
import { BeamMechanics } from './BeamMechanics.js';
import { beamMass } from './beamMass.js';
import { Cuts } from './Cuts.js';
import { Diagram } from './Diagram.js';
import { checkFrameOptions, drawnAxes, type FrameOptions } from './frameOptions.js';
import { pickMatrix, rotateMatrix } from './localAxes.js';
import { hingeSprings, type Release } from './releases.js';

const NO_ARMS = [0, 0] as const;

/**
 * A beam-column in a plane or in space, Euler–Bernoulli or, with shear areas, Timoshenko. One class serves linear,
 * second-order and large-rotation analyses. It stays elastic.
 *
 * @example
 * ```ts
 * const beam = new Frame(a, b, { material: steel, section, release: 'fixedfree' });
 * system.addElement(beam);
 * system.addLoad(new LineLoad(beam, { w: [0, -5000] }));
 * system.solve();
 * beam.extremes().Mz.max;
 * ```
 */
export class Frame extends Member<FrameOptions> {
  #mechanics: BeamMechanics | undefined;
  #builtAt = 0;
  #cuts: Cuts | undefined;
  /** The inner frames that stand in for it. */
  #pieces: Frame[] | undefined;
  /** On an inner frame: its member, and the stretch of it that it stands for. */
  #within: { member: Frame; from: number; to: number } | undefined;

  constructor(nodeA: Node, nodeB: Node, options: FrameOptions) {
    super([nodeA, nodeB], MOTIONS_IN[nodeA?.dimension], options);
    this.prepare();
  }

  /** Its hinges and semi-rigid ends. */
  get release(): Release {
    return this.given.release ?? 'fixedfixed';
  }
  set release(release: Release) {
    this.modify({ release });
  }

  /** The angle that turns its y and z about x. */
  get roll(): number {
    return this.given.roll ?? 0;
  }
  set roll(roll: number) {
    this.modify({ roll });
  }

  /** The number of its equal inner elements. */
  get divisions(): number {
    return this.given.divisions ?? 1;
  }
  set divisions(divisions: number) {
    this.modify({ divisions });
  }

  /** Its forces and tangent, as one undivided element. */
  update(state: ElementState): void {
    const { mechanics } = this;
    const { material } = mechanics.beam;
    if (state.finite && (material.fy !== undefined || material.respond !== Material.prototype.respond)) {
      state.warn(
        `${material.label} is inelastic, but frames stay elastic. Model yielding with trusses, springs or continua.`,
      );
    }
    mechanics.update(state);
  }

  /** Its consistent geometric stiffness. */
  override geometricStiffness(state: ElementState, form: GeometricForm): void {
    this.mechanics.geometricStiffness(state, form);
  }

  /** Its consistent or lumped mass, with any extra mass. */
  override mass(state: MassState): void {
    const { beam } = this.mechanics;
    const member = this.#within?.member ?? this;
    const { release, extraMass = 0 } = member.given;
    const m = beamMass(beam, state, !spinsFreely(hingeSprings(release, this.nodes[0].dimension)));
    this.nodes.forEach((node, end) => {
      if (member.nodes.includes(node)) for (let i = 0; i < 3; i++) m[13 * (6 * end + i)] += extraMass / 2;
    });
    pickMatrix(rotateMatrix(beam.geometry.axes, m), state.mass.data);
  }

  /** It takes line, point and temperature loads, and its own weight. */
  override accepts(load: Load): boolean {
    return (
      load instanceof LineLoad ||
      load instanceof PointLoad ||
      load instanceof SelfWeight ||
      load instanceof TemperatureLoad
    );
  }

  /** The sum of its loads. */
  override loadResultant(state: ElementInput): Resultant {
    return this.mechanics.loadResultant(state, this.nodes[0].position);
  }

  /** How far its axial force is from needing more divisions. */
  override axialLimits(state: ElementInput): AxialLimits {
    return this.mechanics.axialLimits(state);
  }

  /** The inner frames between its divisions and the bridges on it. */
  override parts(inUse: (node: Node) => boolean): readonly Element[] | undefined {
    this.#pieces = undefined;
    if (!this.#cuts && this.divisions === 1) return undefined;
    const cuts = this.cuts.list(this.given, inUse);
    if (cuts.length === 2) return undefined;
    if (this.update !== Frame.prototype.update) {
      throw invalid(
        `${this.label} overrides update, which its inner elements would ignore. Build it from undivided elements.`,
      );
    }
    const { material, section, temperature } = this.given;
    this.#pieces = cuts.slice(1).map(([to, node], i) => {
      const piece = new Frame(cuts[i][1], node, { material, section, temperature });
      piece.#within = { member: this, from: cuts[i][0], to };
      piece.#mechanics = undefined;
      return piece;
    });
    return this.#pieces;
  }

  /** `start` and `end`; with stations also `along` and `extremes`. */
  override results(query: ResultQuery): ElementResult {
    const [first, last] = [this.#pieces?.[0] ?? this, this.#pieces?.at(-1) ?? this];
    const forces = first.mechanics.endForces(query.stateOf(first));
    const start = sectionForces(forces);
    const end = sectionForces(last === first ? forces : last.mechanics.endForces(query.stateOf(last)), 6);
    if (!query.stations) return { start, end };
    const diagram = this.diagram(query);
    return { start, end, along: diagram.stations(query.stations), extremes: diagram.extremes() };
  }

  /** What the part beyond the distance `x` puts on the part before. Under a point load, the value just before it. */
  forcesAt(x: number): SectionForces {
    const { Fx, Fy, Fz, Mx, My, Mz } = this.diagram(this.query()).at(placeOn(this, 'x', x));
    return { Fx, Fy, Fz, Mx, My, Mz };
  }

  /** The total displacement at the distance `x`, in its local axes. */
  displacementAt(x: number): MemberDisplacement {
    const { ux, uy, uz } = this.diagram(this.query()).at(placeOn(this, 'x', x));
    return { ux, uy, uz };
  }

  /** The exact least and greatest forces and displacements along it, and where they are. */
  extremes(): Extremes {
    return this.diagram(this.query()).extremes();
  }

  /** Its axial force at mid-length in the present state; tension is positive. */
  axialForce(): number {
    return this.forcesAt(drawnLength(this) / 2).Fx;
  }

  /** What the nodes put on its ends in the present state. At large displacement its local axes move with it. */
  endForces(): EndForces {
    return this.getResults() as EndForces;
  }

  /** Its unit vectors x, y and z, in global components. */
  override localAxes(): Axes {
    return this.mechanics.beam.geometry.axes.map((axis) => [...axis]) as unknown as Axes;
  }

  /** `R` in `local = R · global`: 12 × 12 in space, 6 × 6 in a plane. */
  transformation(): Matrix {
    const axes = this.localAxes();
    const entry = (i: number, j: number): number => (Math.floor(i / 3) === Math.floor(j / 3) ? axes[i % 3][j % 3] : 0);
    return this.own(Float64Array.from({ length: 144 }, (_, k) => entry(Math.floor(k / 12), k % 12)));
  }

  /** Its stiffness at rest in local axes, with releases and rigid ends applied. */
  localStiffness(): Matrix {
    return this.own(this.mechanics.linear.stiffness(new Float64Array(144)));
  }

  /** `frame`. */
  override get type(): string {
    return 'frame';
  }

  /** Linear. */
  override get response(): SmallResponse {
    return this.update === Frame.prototype.update ? 'linear' : 'general';
  }

  /** @internal The values along it in a state. */
  diagram(query: ResultQuery): Diagram {
    const pieces = this.#pieces ?? [this];
    return new Diagram(pieces.flatMap((piece) => piece.mechanics.segments(query.stateOf(piece), query.secondOrder)));
  }

  /** @internal The nodes inside it. */
  get cuts(): Cuts {
    this.#cuts ??= new Cuts(this);
    return this.#cuts;
  }

  /** @internal These two move its inner nodes. */
  protected override changeOf(options: object): ModelChange {
    return 'divisions' in options || (this.#pieces && 'rigidEnds' in options) ? 'topology' : 'property';
  }

  /** @internal */
  protected rebuild(): void {
    checkFrameOptions(this.nodes, this.given);
    for (const piece of this.#pieces ?? []) piece.#mechanics = undefined;
    this.#mechanics = this.build();
  }

  private get mechanics(): BeamMechanics {
    if (!this.#mechanics || this.#builtAt !== propertyClock.now) this.#mechanics = this.build();
    return this.#mechanics;
  }

  private build(): BeamMechanics {
    const [a, b] = this.nodes;
    const member = this.#within?.member ?? this;
    const { release, rigidEnds, section } = member.given;
    const drawn = drawnAxes(member.nodes, member.given);
    const straight = a.position === a.drawn && b.position === b.drawn;
    const outer = [a === member.nodes[0], b === member.nodes[1]];
    const springs = hingeSprings(release, a.dimension)?.map((k, i) =>
      outer[i < 6 ? 0 : 1] ? k : Number.POSITIVE_INFINITY,
    );
    const geometry = {
      axes: straight ? drawn : (axesFrom(unit(minus(b.position, a.position)), drawn[1]) ?? drawn),
      length: this.length,
      from: this.#within?.from ?? 0,
      to: this.#within?.to ?? drawnLength(this),
      arms: rigidEnds ? ([outer[0] ? rigidEnds[0] : 0, outer[1] ? rigidEnds[1] : 0] as const) : NO_ARMS,
      springs,
      plane: a.dimension === 2,
    };
    this.#builtAt = propertyClock.now;
    return new BeamMechanics(new Beam(geometry, member.law, section));
  }

  private own(whole: Float64Array): Matrix {
    const n = 2 * this.dofsAt(0).length;
    return ndarray(pickMatrix(whole, new Float64Array(n * n)), [n, n]);
  }
}
