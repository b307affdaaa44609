// The graphs of the benchmark models: `{ count, dofs, cliques }`, where a clique lists the free nodes of an element.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { temporaryFile } from './cholmod.js';

/** A moment frame on fixed feet. */
export function building(bays, storeys) {
  const side = bays + 1;
  const count = side * side * storeys;
  const cliques = [];
  for (let v = 0; v < count; v++) {
    if (v % side > 0) cliques.push([v - 1, v]);
    if (v % side ** 2 >= side) cliques.push([v - side, v]);
    if (v >= side ** 2) cliques.push([v - side ** 2, v]);
  }
  return { count, dofs: 6, cliques };
}

/** A double-layer space truss, pinned at every tenth top joint. */
export function roof(bays) {
  let count = 0;
  const layer = (side, isFree) =>
    Array.from({ length: side }, (_, j) =>
      Array.from({ length: side }, (_, i) => (isFree(i, j) ? count++ : undefined)),
    );
  const top = layer(bays + 1, (i, j) => i % 10 > 0 || j % 10 > 0);
  const bottom = layer(bays, () => true);
  const bars = [];
  for (let j = 0; j <= bays; j++) {
    for (let i = 0; i <= bays; i++) {
      for (const nodes of [top, bottom])
        bars.push([nodes[j]?.[i], nodes[j]?.[i + 1]], [nodes[j]?.[i], nodes[j + 1]?.[i]]);
      for (const row of [j, j + 1]) bars.push([bottom[j]?.[i], top[row]?.[i]], [bottom[j]?.[i], top[row]?.[i + 1]]);
    }
  }
  return { count, dofs: 3, cliques: bars.filter((ends) => !ends.includes(undefined)) };
}

/** Gmsh's graded tetrahedra in a block with a hole; `undefined` where Gmsh is missing. */
export function tetrahedra(size) {
  const [geometry, mesh] = [temporaryFile('block.geo'), temporaryFile('block.msh')];
  writeFileSync(
    geometry,
    `SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 2, 1.2, 1}; Cylinder(2) = {0.7, 0.5, 0, 0, 0, 1, 0.25};
     BooleanDifference{ Volume{1}; Delete; }{ Volume{2}; Delete; }
     Field[1] = MathEval; Field[1].F = "${size} * (0.7 + 0.4 * x)"; Background Field = 1;\n`,
  );
  if (spawnSync('gmsh', ['-3', '-v', '0', '-format', 'msh2', geometry, '-o', mesh]).status !== 0) return undefined;
  const text = readFileSync(mesh, 'utf8');
  const cliques = [...text.matchAll(/^\d+ 4 2 \d+ \d+ (\d+) (\d+) (\d+) (\d+)$/gm)].map((match) =>
    match.slice(1).map((node) => node - 1),
  );
  return { count: Number(/\$Nodes\s+(\d+)/.exec(text)[1]), dofs: 3, cliques };
}

/** The same graph with its nodes numbered at random. `random` gives numbers between −1 and 1. */
export function shuffled(graph, random) {
  if (!graph) return undefined;
  const keys = Array.from({ length: graph.count }, random);
  const number = keys.map((_, v) => v).sort((a, b) => keys[a] - keys[b]);
  return { ...graph, cliques: graph.cliques.map((clique) => clique.map((v) => number[v])) };
}
