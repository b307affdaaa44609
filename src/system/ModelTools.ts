import type { Plane } from '../domain/dofs.js';
import { equilibriumOf } from '../domain/equilibrium.js';
import { boundsOf, locus, nodesOn } from '../domain/geometry.js';
import { imposeShape } from '../domain/imperfection.js';
import { LoadSet } from '../domain/LoadSet.js';
import { Model } from '../domain/Model.js';
import type { Node } from '../domain/Node.js';
import type { DofNumbering } from '../domain/Numbering.js';
import type { Resultant, Shape } from '../domain/results.js';
import type { Face } from '../elements/continuum/Face.js';
import { type FaceSearchOptions, facesAlongLine, facesOnPlane } from '../elements/continuum/findFaces.js';
import type { Isoparametric } from '../elements/continuum/Isoparametric.js';
import type { Frame } from '../elements/frame/Frame.js';
import { systemReport } from '../io/text/systemReport.js';
import { PurlinError } from '../math/PurlinError.js';
import type { SparseMatrix } from '../math/SparseMatrix.js';
import { plus } from '../math/vec3.js';
import { refineMember } from '../mesh/refineMember.js';
import type { MassOptions } from '../solvers/Analysis.js';
import { connectivity, type LoadPart, loadVector, massMatrix, stiffnessMatrix, totalMass } from './matrices.js';

/** How near a search must come. */
export interface SearchOptions {
  /** The greatest distance. */
  tol?: number;
}

/** The part of `System` that measures, searches and edits the model, and shows its matrices. */
export abstract class ModelTools extends Model {
  /** The nodes within `tol` of a point, each with its distance. In space, two numbers stand for a vertical line. */
  findNodesAt(pos: ArrayLike<number>, { tol = 1e-3 }: SearchOptions = {}): [Node, number][] {
    return nodesOn(this.nodes, locus('point', this.dimension, pos), tol);
  }

  /** The nodes within `tol` of the endless line through `pos`, each with its distance from `pos`. */
  findNodesAlongLine(
    pos: ArrayLike<number>,
    dir: ArrayLike<number>,
    { tol = 1e-3 }: SearchOptions = {},
  ): [Node, number][] {
    return nodesOn(this.nodes, locus('line', this.dimension, pos, dir), tol);
  }

  /** The nodes within `tol` of the plane through `pos` with normal `dir`, each with its distance from the plane. */
  findNodesOnPlane(
    pos: ArrayLike<number>,
    dir: ArrayLike<number>,
    { tol = 1e-3 }: SearchOptions = {},
  ): [Node, number][] {
    return nodesOn(this.nodes, locus('plane', this.dimension, pos, dir), tol);
  }

  /** The edges of plane elements that lie on a line. Orientation `1` keeps those that look to the right of `dir`. */
  findFacesAlongLine(
    pos: ArrayLike<number>,
    dir: ArrayLike<number>,
    options: FaceSearchOptions = {},
  ): [Isoparametric, Face][] {
    return facesAlongLine(this.elements, locus('line', this.dimension, pos, dir), options);
  }

  /** The faces that lie in the plane with normal `dir`. Orientation `1` keeps those that look along `dir`. */
  findFacesOnPlane(
    pos: ArrayLike<number>,
    dir: ArrayLike<number>,
    options: FaceSearchOptions = {},
  ): [Isoparametric, Face][] {
    return facesOnPlane(this.elements, locus('plane', this.dimension, pos, dir), options);
  }

  /** The number of coordinates that its nodes have. */
  get dimension(): number {
    return this.nodes[0]?.dimension ?? 3;
  }

  /** Also fixes, at every node, the motions that leave a plane. */
  planarize(plane: Plane = 'XY'): void {
    for (const node of this.nodes) node.planarize(plane);
  }

  /** Replaces a frame by `n ≥ 2` equal frames, and returns them. Releases stay at the outer ends; loads are shared out. */
  refineMember(frame: Frame, n: number): Frame[] {
    return refineMember(this, frame, n);
  }

  /**
   * Moves the nodes, inner ones too, from where they were drawn into a mode of this system, scaled so that its largest
   * translation is `amplitude`. The new shape is free of stress. It replaces any earlier imperfection; 0 removes it.
   */
  applyImperfection(mode: Shape, amplitude: number): void {
    imposeShape(this, mode, amplitude);
  }

  /** The least and the greatest coordinates. */
  boundingBox(): { min: number[]; max: number[] } {
    const [min, max] = boundsOf(this.nodes).map((corner) => corner.slice(0, this.dimension));
    return { min, max };
  }

  /** The mean of the sides of {@link boundingBox}. */
  characteristicDimension(): number {
    const { min, max } = this.boundingBox();
    return max.reduce((sum, value, i) => sum + value - min[i], 0) / max.length;
  }

  /** The undeformed coordinates, one row a node. */
  nodePositions(): number[][] {
    return this.nodes.map((node) => node.getPos());
  }

  /** The volume of all elements. */
  volume(): number {
    return this.elements.reduce((sum, element) => sum + (element.volume?.() ?? 0), 0);
  }

  /** The mass of all elements, with extra and nodal masses. */
  mass(): number {
    return totalMass(this);
  }

  /** Elements × nodes, with −1 at the first and +1 at the second node of each two-node element. */
  connectivity(): SparseMatrix {
    return connectivity(this);
  }

  /** The public numbering: free dofs first, then supported; linked dofs share a number. No solve needs it. */
  numberDofs(): DofNumbering {
    return this.numbering().summary();
  }

  /** The stiffness at rest, on the free and the supported dofs, in the nodes' own axes. */
  stiffnessMatrix(): SparseMatrix {
    return stiffnessMatrix(this);
  }

  /** The mass, numbered as the stiffness. */
  massMatrix(options: MassOptions = {}): SparseMatrix {
    return massMatrix(this, options);
  }

  /** The reference loads: those on the nodes, the fixed-end forces, or (the default) the first less the second. */
  loadVector(part: LoadPart = 'total'): Float64Array {
    return loadVector(this, part);
  }

  /** The present displacements, numbered as the stiffness. */
  displacementVector(): Float64Array {
    this.checkCurrent('u');
    const map = this.dofMap();
    return this.numbering().toPublic(map.extract(this.states().current.u, map.totalCount));
  }

  /** Takes a vector, such as a mode, as the displacements, with no loads. Its length is `freeCount` or `totalCount`. */
  setSolution(vector: ArrayLike<number>): void {
    const u = this.dofMap().expand(this.numbering().fromPublic(vector));
    const current = { u, loadFactor: 0, loads: LoadSet.none(this), kinematics: 'linear' };
    Object.assign(this.states(), { current, revision: this.revision });
  }

  /** The sum of all loads and reactions, springs to ground included, with moments about the origin: zero in equilibrium. */
  freeBodyCheck(): Resultant {
    const state = this.solvedState();
    if (!state.reaction)
      throw new PurlinError('no-result', 'These displacements were set by hand, and have no reactions. Solve first.');
    const { loads, reactions } = equilibriumOf(this, state);
    return { force: plus(loads.force, reactions.force), moment: plus(loads.moment, reactions.moment) };
  }

  /** A text summary of the nodes and elements, with their results if there are any. */
  report(): string {
    return systemReport(this);
  }
}
