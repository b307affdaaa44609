// Where two meshes meet.
import type { Element } from '../domain/Element.js';
import type { Node } from '../domain/Node.js';
import type { Face } from '../elements/continuum/Face.js';
import { Isoparametric } from '../elements/continuum/Isoparametric.js';
import { cross, distance, minus, unit, vec3 } from '../math/vec3.js';
import { dot } from '../math/vector.js';

/** A direction that no row of a mesh is likely to stand across. */
const SWEEP = unit([1, Math.PI / 4, Math.E / 5]);

/** Each node of `leads` with each of `followers` within `tol` of it. If the lists are one, each pair comes once. */
export function coincidentPairs(leads: readonly Node[], followers: readonly Node[], tol: number): [Node, Node][] {
  const [first, second] = [leads, followers].map((nodes) =>
    nodes.map((node, index) => ({ node, index, at: dot(node.position, SWEEP) })).sort((a, b) => a.at - b.at),
  );
  const pairs: [Node, Node][] = [];
  let start = 0;
  for (const { node, index, at } of first) {
    while (start < second.length && second[start].at < at - tol) start++;
    for (let i = start; i < second.length && second[i].at <= at + tol; i++) {
      if (leads === followers && second[i].index <= index) continue;
      if (distance(node.position, second[i].node.position) <= tol) pairs.push([node, second[i].node]);
    }
  }
  return pairs;
}

/** A face at a tied node that lies against a face of the other mesh without sharing all its nodes, if there is one. */
export function unmatchedFace(
  first: readonly Element[],
  second: readonly Element[],
  tied: ReadonlySet<Node>,
): Face | undefined {
  const [own, others] = [first, second].map((elements) => facesAt(elements, tied));
  for (const [node, faces] of own) {
    for (const face of faces) {
      const leads = new Set(face.nodes.map((item) => item.getLead()));
      for (const other of others.get(node) ?? []) {
        if (other.nodes.length === leads.size && other.nodes.every((item) => leads.has(item.getLead()))) continue;
        if (dot(face.normal(), other.normal()) < -0.95 && (covers(face, other) || covers(other, face))) return face;
      }
    }
  }
  return undefined;
}

function facesAt(elements: readonly Element[], tied: ReadonlySet<Node>): Map<Node, Face[]> {
  const found = new Map<Node, Face[]>();
  for (const element of elements) {
    if (!(element instanceof Isoparametric && element.nodes.some((node) => tied.has(node.getLead())))) continue;
    for (const face of element.faces) {
      for (const lead of face.corners.map((node) => node.getLead())) {
        if (tied.has(lead) && !found.get(lead)?.push(face)) found.set(lead, [face]);
      }
    }
  }
  return found;
}

/** Whether the other face's middle is within this one, seen along its normal. */
function covers(face: Face, other: Face): boolean {
  const [point, normal] = [vec3(other.centre()), vec3(face.normal())];
  return face.corners.every(({ position }, i, corners) => {
    const side = minus(corners[(i + 1) % corners.length].position, position);
    return dot(corners.length === 2 ? side : cross(normal, side), minus(point, position)) > 0;
  });
}
