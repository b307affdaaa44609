// Makes the pictures that the README and the docs show, in docs/figures/. Build first. Units are kN and m.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import {
  ArcLengthSolver,
  Continuum,
  EnvelopeSolver,
  Frame,
  LineLoad,
  LoadCase,
  Material,
  ModalSolver,
  Node,
  PointLoad,
  Section,
  System,
  Truss,
} from 'purlin';

const folder = new URL('../docs/figures/', import.meta.url);
const save = (figure, name) => figure.save(fileURLToPath(new URL(name, folder)));
const material = new Material({ E: 210e6, nu: 0.3, rho: 7.85 });
const member = { material, section: new Section({ A: 8e-3, Iy: 1e-4, Iz: 2e-4, J: 5e-5 }) };
const range = (count) => [...Array(count).keys()];

function systemOf(elements) {
  const system = new System();
  system.addNode(elements.flatMap(({ nodes }) => nodes));
  system.addElement(elements);
  return system;
}

/** Gives one node for each place, however often it is asked for. */
function nodePool() {
  const nodes = new Map();
  return (at, options) => {
    const key = at.map((x) => Math.round(x * 1e6) + 0).join();
    if (!nodes.has(key)) nodes.set(key, new Node(at, options));
    return nodes.get(key);
  };
}

async function gableFrame() {
  const [left, eave, ridge] = [new Node([0, 0], { fix: 'fixed' }), new Node(0, 4), new Node(4, 5.5)];
  const [knee, right, end] = [new Node(8, 4), new Node([8, 0], { fix: 'pinned' }), new Node([13, 4], { fix: ['uy'] })];
  const rafters = [new Frame(eave, ridge, { ...member, release: 'fixedfree' }), new Frame(ridge, knee, member)];
  const beam = new Frame(knee, end, member);
  const system = systemOf([new Frame(left, eave, member), ...rafters, new Frame(right, knee, member), beam]);
  eave.addLoad([25], ['ux']);
  system.addLoad(rafters.map((rafter) => new LineLoad(rafter, { w: [0, -12] })));
  system.addLoad(new PointLoad(beam, { at: 2.5, force: [0, -60] }));
  system.solve();
  await save(system.plot({ factor: 'auto' }), 'frame-deformed.svg');
  await save(system.beamValuePlot('M'), 'frame-moments.svg');
}

/** Three spans, with the live load on each pattern of them that can govern. */
async function envelope() {
  const nodes = [0, 6, 14, 20].map((x) => new Node([x, 0], { fix: x ? ['uy'] : 'pinned' }));
  const spans = range(3).map((i) => new Frame(nodes[i], nodes[i + 1], { ...member, id: `span ${i + 1}` }));
  const loads = ['1+3', '2', '1+2', '2+3'].map(
    (live) =>
      new LoadCase(
        `live ${live}`,
        spans.map((span, i) => new LineLoad(span, { w: [0, live.includes(i + 1) ? -30 : -12] })),
      ),
  );
  const system = systemOf(spans);
  const shape = system.run(new EnvelopeSolver({ loads, stations: 41 }));
  await save(system.beamValuePlot('M', { shape }), 'envelope.svg');
}

async function snapThrough() {
  const top = new Node([5, 0.5], { id: 'top' });
  const system = systemOf([0, 10].map((x) => new Truss(new Node([x, 0], { fix: 'pinned' }), top, member)));
  top.addLoad([-100], ['uy']);
  system.initRecorder({ variables: ['uy'], nodes: [top] });
  system.startRecorder();
  system.run(new ArcLengthSolver({ loadIncrement: 1, until: { node: top, dof: 'uy', value: -1.1 } }));
  await save(system.historyPlot(['uy', top], 'lam', { title: 'Snap-through of a shallow truss' }), 'path.svg');
}

/** A dome of triangles: ring `r` has `6 r` nodes. */
async function dome() {
  const [rings, radius, opening] = [11, 20, 1];
  const pool = nodePool();
  const at = (ring, place) => {
    const [down, round] = [(opening * ring) / rings, ring && (Math.PI * place) / (3 * ring)];
    const position = [Math.sin(down) * Math.cos(round), Math.sin(down) * Math.sin(round), Math.cos(down)];
    return pool(
      position.map((x) => radius * x),
      { fix: ring === rings ? 'pinned' : 'free' },
    );
  };
  const bars = range(rings).flatMap((inner) =>
    range(6 * (inner + 1)).flatMap((place) => {
      const [ring, sector] = [inner + 1, Math.floor(place / (inner + 1))];
      const ends = [
        at(ring, place + 1),
        at(inner, place - sector),
        ...(place % ring ? [at(inner, place - sector - 1)] : []),
      ];
      return ends.map((end) => new Frame(at(ring, place), end, member));
    }),
  );
  const system = systemOf(bars);
  const shape = system.run(new ModalSolver({ modes: 6 })).modes[5];
  const title = `A lattice dome vibrating at ${shape.frequency.toFixed(1)} Hz`;
  await save(system.valuePlot('u', { shape, factor: 8, cmap: 'plasma', view: { elevation: 0.7 }, title }), 'dome.png');
}

/** A built-in beam of square cells, each with a round hole, meshed in rings of 20-node bricks. */
async function cellularBeam() {
  const [cells, around, rings, hole, width] = [4, 24, 3, 0.3, 0.3];
  const pool = nodePool();
  const at = (cell, outwards, round, across) => {
    const [cos, sin] = [Math.cos((2 * Math.PI * round) / around), Math.sin((2 * Math.PI * round) / around)];
    const radius = hole + (outwards / rings) * (0.5 / Math.max(Math.abs(cos), Math.abs(sin)) - hole);
    const x = cell + 0.5 + radius * cos;
    return pool([x, -width * across, radius * sin], { fix: Math.min(x, cells - x) < 1e-9 ? 'pinned' : 'free' });
  };
  // biome-ignore format: a table
  const [corners, midsides] = [[[0, 0], [1, 0], [1, 1], [0, 1]], [[0.5, 0], [1, 0.5], [0.5, 1], [0, 0.5]]];
  const layers = [
    [corners, 0],
    [corners, 1],
    [midsides, 0],
    [midsides, 1],
    [corners, 0.5],
  ];
  const brick = (cell, ring, sector) =>
    new Continuum(
      layers.flatMap(([places, across]) => places.map(([r, s]) => at(cell, ring + r, sector + s, across))),
      { material },
    );
  const system = systemOf(
    range(cells).flatMap((cell) => range(rings * around).map((i) => brick(cell, i % rings, Math.floor(i / rings)))),
  );
  for (const [, face] of system.findFacesOnPlane([0, 0, 0.5], [0, 0, 1])) face.setLoad(-1500);
  system.solve();
  const options = { factor: 'auto', showMesh: true, limits: [0, 24e3], view: { azimuth: 0.5, elevation: 0.3 } };
  await save(
    system.valuePlot('vonMises', { ...options, title: 'Von Mises stress in a cellular beam' }),
    'cellular-beam.png',
  );
}

/** The README's picture is the one that its own script saves. */
function readme() {
  const [, code] = /^```js\n([\s\S]*?)^```/m.exec(readFileSync(new URL('../README.md', import.meta.url), 'utf8'));
  execFileSync(process.execPath, ['--input-type=module', '--eval', code], { cwd: folder });
}

mkdirSync(folder, { recursive: true });
for (const make of [readme, gableFrame, envelope, snapThrough, dome, cellularBeam]) await make();
