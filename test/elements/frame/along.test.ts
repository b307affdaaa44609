import {
  Frame,
  LineLoad,
  NewtonRaphsonSolver,
  Node,
  PDeltaSolver,
  PointLoad,
  RigidLink,
  Section,
  SelfWeight,
  TemperatureLoad,
} from 'purlin';
import { expect, test } from 'vitest';
import { build, EIz, fails, forAllStreams, member, near, span } from '../../support/index.js';

const deep = new Section({ A: 5e-3, Iy: 2e-5, Iz: 8e-5, J: 1e-5, Asy: 2e-4, Asz: 1e-4 });
const RELEASES = [
  'fixedfixed',
  'fixedfree',
  'freefixed',
  'joist',
  { start: ['uy'], end: ['ry'] },
  { start: { rz: 3e6, ux: 1e8 }, end: { ry: 1e6, rx: 0 } },
];

function randomMember(random: () => number) {
  const vector = (size: number) => [0, 1, 2].map(() => size * random());
  const share = () => (random() + 1) / 2;
  const at = [6, ...vector(2).slice(1)];
  const length = Math.hypot(...at);
  const options = {
    section: random() > 0 ? deep : member.section,
    release: RELEASES[Math.floor(share() * RELEASES.length)],
    rigidEnds: random() > -0.5 ? [0.6 * share(), 0.6 * share()] : undefined,
    roll: random(),
  };
  const axes = () => (random() > 0 ? 'local' : 'global');
  const lines = [0, 1].map(() => ({
    w: vector(5e3),
    wEnd: vector(5e3),
    from: share() * 3,
    to: length - share() * 3,
    axes: axes(),
  }));
  const points = [0.3 * share(), length * share(), length].map((x) => ({
    at: x,
    force: vector(1e4),
    moment: vector(1e4),
    axes: axes(),
  }));
  const [heat, moves] = [{ uniform: 10 * random(), gradientY: 50 * random(), gradientZ: 50 * random() }, vector(1e-3)];
  return (more = {}) => {
    const model = span(at, 'fixed', 'fixed', { ...options, ...more });
    const { frame, system, b } = model;
    b.setDOF(
      ['uy', 'rx', 'rz'],
      moves.map((move) => [0, move]),
    );
    system.addLoad(
      lines.map((line) => new LineLoad(frame, line)),
      points.map((point) => new PointLoad(frame, point)),
    );
    system.addLoad(new TemperatureLoad(frame, heat), new SelfWeight([0, 0, -9.81]));
    return model;
  };
}

const places = (length: number) => Array.from({ length: 38 }, (_, i) => (length * (i + 0.4)) / 38);

test('a member has the same values along it as its pieces', () => {
  forAllStreams(60, (random) => {
    const make = randomMember(random);
    const [whole, divided, cut] = [make(), make({ divisions: 4 }), make()];
    const pieces = cut.system.refineMember(cut.frame, 5);
    for (const { system } of [whole, divided, cut]) system.solve();
    const step = whole.frame.length / 5;
    for (const call of ['forcesAt', 'displacementAt']) {
      const wanted = places(5 * step).map((x) => whole.frame[call](x));
      near(
        places(5 * step).map((x) => divided.frame[call](x)),
        wanted,
        1e-8,
      );
      near(
        places(5 * step).map((x) => pieces[Math.floor(x / step)][call](x % step)),
        wanted,
        1e-8,
      );
    }
    near(cut.a.getReaction(), whole.a.getReaction(), 1e-8);
    near(whole.system.freeBodyCheck(), [0, 0, 0, 0, 0, 0], 0, 1e-6);
  });
});

test('no station passes the extremes, and each is met where it is said to be', () => {
  forAllStreams(15, (random) => {
    const { system, frame } = randomMember(random)();
    system.solve();
    const { along, extremes } = frame.getResults({ stations: 401 });
    for (const [key, { min, max, maxAt }] of Object.entries(extremes)) {
      const slack = 1e-9 * Math.max(-min, max);
      expect(along.every((station) => station[key] >= min - slack && station[key] <= max + slack)).toBe(true);
      const beside = [-1e-9, 0, 1e-9].map((dx) => Math.min(Math.max(maxAt + dx, 0), frame.length));
      near(
        Math.max(...beside.map((x) => ({ ...frame.forcesAt(x), ...frame.displacementAt(x) })[key])),
        max,
        0,
        1e3 * slack,
      );
    }
  });
});

test('under a small load the nonlinear values along a member are the linear ones', () => {
  forAllStreams(15, (random) => {
    const { system, frame } = randomMember(random)({ divisions: 2 });
    const values = (call: string) => places(frame.length).map((x) => frame[call](x));
    system.setLoadFactor(1e-5);
    system.solve();
    const linear = [values('forcesAt'), values('displacementAt')];
    system.run(new NewtonRaphsonSolver());
    near(values('forcesAt'), linear[0], 1e-4);
    near(values('displacementAt'), linear[1], 1e-4);
  });
});

test('a propped cantilever has its textbook extremes', () => {
  const { system, frame } = span([8, 0], 'fixed', 'fixed', { release: 'fixedfree' });
  system.addLoad(new LineLoad(frame, { w: [0, -1000] }));
  system.solve();
  const { Mz, uy } = frame.extremes();
  near([Mz.min, Mz.max], [-8000, 4500]);
  near([Mz.minAt, Mz.maxAt, uy.minAt], [0, 5, (15 - Math.sqrt(33)) / 2]);
  near(uy.min, (-1000 * 8 ** 4 * (39 + 55 * Math.sqrt(33))) / (65536 * EIz));
});

test('semi-rigid ends take the moment wL²/12 over 1 + 2EI/kL', () => {
  const { system, frame } = span([6, 0], 'fixed', 'fixed', { release: { start: { rz: 5e6 }, end: { rz: 5e6 } } });
  system.addLoad(new LineLoad(frame, { w: [0, -8000] }));
  system.solve();
  near(frame.endForces().start.Mz, 24000 / (1 + (2 * EIz) / (5e6 * 6)));
});

test.each([-0.8, -0.2, 3])('an undivided hinged beam-column has the exact moment at N/Pe = %f', (ratio) => {
  const { system, frame, b } = span([5, 0], 'pinned', ['uy'], { release: 'freefree' });
  const N = (ratio * Math.PI ** 2 * EIz) / 25;
  b.addLoad([N], ['ux']);
  system.addLoad(new LineLoad(frame, { w: [0, -1000] }));
  system.run(new PDeltaSolver());
  const u = 2.5 * Math.sqrt(Math.abs(N) / EIz);
  near(frame.extremes().Mz.max, ((1000 * EIz) / N) * (1 - 1 / (N < 0 ? Math.cos(u) : Math.cosh(u))));
  expect(system.warnings).toEqual([]);
});

test('rigid ends and releases at large rotation act as rigid links and ball joints', () => {
  const solve = (linked: boolean) => {
    const nodes = [0, 0.5, 4.2, 5].map((x) => new Node(x, 0, 0));
    const [a, c, d, b] = nodes;
    const options = { ...member, divisions: 6, release: { start: { ry: 2e6, rz: 4e6 } } };
    const frame = linked ? new Frame(c, d, options) : new Frame(a, b, { ...options, rigidEnds: [0.5, 0.8] });
    const system = linked ? build(new RigidLink(a, c), frame, new RigidLink(d, b)) : build(frame);
    a.setFixity('fixed');
    a.setDOF(
      ['rx', 'ry', 'rz'],
      [
        [0, 0.4],
        [0, 0.2],
        [0, -0.7],
      ],
    );
    b.addLoad([4e5, -2e5], ['uy', 'uz']);
    system.addLoad(new LineLoad(frame, { w: [0, 0, -3e4], from: linked ? 0 : 0.5, to: linked ? 3.7 : 4.2 }));
    if (linked) d.addLoad([5e4], ['uy']);
    else system.addLoad(new PointLoad(frame, { at: 4.2 + 1e-12, force: [0, 5e4, 0] }));
    system.run(new NewtonRaphsonSolver());
    near(system.freeBodyCheck(), [0, 0, 0, 0, 0, 0], 0, 1e-2);
    return [b.getDisp(), a.getReaction(), frame.forcesAt(linked ? 1.5 : 2)];
  };
  const [arms, links] = [solve(false), solve(true)];
  expect(Math.hypot(...arms[0].slice(3))).toBeGreaterThan(0.5);
  for (const i of [0, 1, 2]) near(arms[i], links[i], 1e-7);
});

test('a load off the member, or out of its plane, is refused by name', () => {
  const { frame } = span([4, 0], 'fixed', 'free');
  fails(() => new PointLoad(frame, { at: 4.01, force: [0, 1] }), 'invalid-model', '"AB"', '4.01');
  fails(() => new LineLoad(frame, { w: [0, 1], from: -1 }), 'invalid-model', '"AB"', 'off the member');
  fails(() => new LineLoad(frame, { w: [0, 0, 1] }), 'invalid-model', '"AB"', 'plane');
  fails(() => new LineLoad(frame, { w: [0, 1], from: 3, to: 1 }), 'invalid-model', 'backwards');
});
