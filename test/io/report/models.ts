// Models with closed-form answers, as model files, for the report's tests here and in the browser.
import { readModel, reportHtml, type Study } from 'purlin';

export const [E, I, A, RHO] = [200e9, 1e-4, 1e-2, 7850];
const stock = { version: 1, materials: { m: { E, nu: 0.25, rho: RHO } }, sections: { s: { A, Iy: I, Iz: I, J: I } } };
const member = (id: string, nodes: string[], more = {}) => ({
  id,
  type: 'frame',
  nodes,
  material: 'm',
  section: 's',
  ...more,
});

export const studyOf = (model: object): Study => readModel(JSON.stringify({ ...stock, ...model }), { format: 'json' });

export function reportOf(model: object): Promise<string> {
  const study = studyOf(model);
  return reportHtml(study.system, study.run());
}

/** A simple beam of 8 m under 3 kN/m: reactions of 12 kN, and wL²/8 = 24 kN·m. */
export const beam = (analyses: object[], id = 'AB') => ({
  title: 'Simple beam',
  nodes: [
    { id: 'A', at: [0, 0], fix: 'pinned' },
    { id: 'B', at: [8, 0], fix: ['uy'] },
  ],
  elements: [member(id, ['A', 'B'], { divisions: 8 })],
  loadCases: {
    w: [{ type: 'line', element: id, w: [0, -3000] }],
    thrust: [{ type: 'nodal', node: 'B', values: { ux: -1000 } }],
  },
  analyses,
});
export const STATIC = { id: 'static', type: 'linear', load: 'w' };

/** Two shallow bars that snap through. */
export const snap = (more = {}) => ({
  nodes: [
    { id: 'L', at: [-5, 0], fix: 'pinned' },
    { id: 'top', at: [0, 0.5] },
    { id: 'R', at: [5, 0], fix: 'pinned' },
  ],
  elements: ['L', 'R'].map((end) => member(end, [end, 'top'], { type: 'truss' })),
  loadCases: { p: [{ type: 'nodal', node: 'top', values: { uy: -1e5 } }] },
  analyses: [
    {
      id: 'path',
      type: 'arcLength',
      load: 'p',
      loadIncrement: 2,
      maxSteps: 200,
      until: { node: 'top', dof: 'uy', value: -1.1 },
      ...more,
    },
  ],
});

/** Its limit load factor: P = 2EA·h(1/l − 1/L) peaks where l³ = a²L. */
export const SNAP_LIMIT = ((L: number, l = Math.cbrt(25 * L)) =>
  (2 * E * A * Math.sqrt(l * l - 25) * (1 / l - 1 / L)) / 1e5)(Math.hypot(5, 0.5));

/** A mass on a massless bar, let go from 1: u = cos 2πt. */
export const oscillator = (steps: number, more = {}) => ({
  nodes: [
    { id: 'wall', at: [0], fix: ['ux'] },
    { id: 'mass', at: [10], mass: 1 },
  ],
  materials: { m: { E: (40 * Math.PI ** 2) / A } },
  elements: [member('bar', ['wall', 'mass'], { type: 'truss' })],
  analyses: [
    { id: 'swing', type: 'newmark', dt: 1 / steps, duration: 1, initial: { disp: { mass: { ux: 1 } } }, ...more },
  ],
});

/** A portal frame with four hinges. */
export const linkage = {
  nodes: [
    { id: 'A', at: [0, 0], fix: 'pinned' },
    { id: 'B', at: [0, 3] },
    { id: 'C', at: [4, 3] },
    { id: 'D', at: [4, 0], fix: 'pinned' },
  ],
  elements: [member('AB', ['A', 'B']), member('BC', ['B', 'C'], { release: 'freefree' }), member('CD', ['C', 'D'])],
  loadCases: { p: [{ type: 'nodal', node: 'B', values: { ux: 1 } }] },
  analyses: [{ id: 'static', type: 'linear', load: 'p' }],
};

/** A unit square or cube under a stress sxx of 1e6. */
export function block(dimension: 2 | 3) {
  const square = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  const corners = dimension === 2 ? square : [0, 1].flatMap((z) => square.map((at) => [...at, z]));
  const nodes = corners.map((at, i) => ({
    id: `n${i}`,
    at,
    fix: ['ux', 'uy', 'uz'].filter((_, axis) => at[axis] === 0),
  }));
  const kind = dimension === 2 ? { type: 'quad4', thickness: 1 } : { type: 'hex8' };
  const face = nodes.filter(({ at }) => at[0] === 1).map(({ id }) => id);
  return {
    nodes,
    elements: [{ id: 'block', ...kind, nodes: nodes.map(({ id }) => id), material: 'm' }],
    loadCases: { pull: [{ type: 'face', element: 'block', nodes: face, pressure: -1e6 }] },
    analyses: [{ id: 'static', type: 'linear', load: 'pull' }],
  };
}

/** A moment frame with wind on every joint. */
export function building(
  bays: number,
  storeys: number,
  analyses: object[] = [{ id: 'wind', type: 'linear', load: 'wind' }],
) {
  const [nodes, elements, wind]: object[][] = [[], [], []];
  for (let k = 0; k <= storeys; k++) {
    for (let j = 0; j <= bays; j++) {
      for (let i = 0; i <= bays; i++) {
        const id = [i, j, k].join('.');
        nodes.push({ id, at: [6 * i, 6 * j, 3.5 * k], fix: k === 0 ? 'fixed' : 'free' });
        if (k === 0) continue;
        wind.push({ type: 'nodal', node: id, values: { ux: 1000 } });
        for (const from of [
          [i - 1, j, k],
          [i, j - 1, k],
          [i, j, k - 1],
        ])
          if (!from.includes(-1)) elements.push(member(`e${elements.length}`, [from.join('.'), id]));
      }
    }
  }
  return { nodes, elements, loadCases: { wind }, analyses };
}

export const MARKUP = '</script></title><img src=x onerror="throw 1"><!--';
