import { Node, type ResponseSpectrumOptions, ResponseSpectrumSolver, Section, Spring } from 'purlin';
import { describe, expect, it } from 'vitest';
import { build, fails, near } from '../../support/index.js';
import { beam, light, storeys } from './models.js';

const flat = [
  [0, 3],
  [100, 3],
] as const;

describe('ResponseSpectrumSolver', () => {
  // By hand: ω = 10 and 20, shapes (½, 1) and (−1, 1), Γ = 4/3 and −1/3, effective masses 8/3 and 1/3 of a tonne.
  // The spectrum gives 2 and 5. For r = ½ and ζ = 0.05, ρ = 0.0106066 / 0.57375.
  it.each([
    ['srss', 0],
    ['cqc', 0.0184865],
  ] as const)('matches a hand calculation of a shear building by %s', (combination, rho) => {
    const { system } = storeys([2000, 1000], [4e5, 2e5]);
    const spectrum = [
      [0, 8],
      [Math.PI / 5, 2],
      [1, 2],
    ] as const;
    const result = system.run(new ResponseSpectrumSolver({ modes: 2, direction: [1], spectrum, combination }));
    const peak = (a: number, b: number): number => Math.sqrt(a * a + b * b + 2 * rho * a * b);
    const [first, second] = [((4 / 3) * 2) / 100, ((-1 / 3) * 5) / 400];
    near(
      [1, 2].map((id) => result.nodes[id].disp.ux),
      [peak(first / 2, -second), peak(first, second)],
      1e-7,
    );
    const shear = peak((8000 / 3) * 2, (1000 / 3) * 5);
    near(
      [result.baseShear, result.nodes[0].reaction.ux, result.elements.s2.axial ?? 0],
      [shear, shear, 2e5 * peak(first / 2, 2 * second)],
      1e-7,
    );
    expect(result.massShare).toBeCloseTo(1, 10);
    expect(system.warnings).toEqual([]);
  });

  it('warns when too little mass is captured', () => {
    const { system } = storeys([2000, 1000], [4e5, 2e5]);
    expect(system.run(new ResponseSpectrumSolver({ modes: 1, direction: [1], spectrum: flat })).massShare).toBeCloseTo(
      8 / 9,
      10,
    );
    expect(system.warnings).toEqual([expect.stringContaining('88.9%')]);
  });

  it('has reactions that add up to the base shear under consistent mass', () => {
    const { system } = beam([0, 3], { fix: 'fixed' }, {}, { divisions: 2 });
    const result = system.run(new ResponseSpectrumSolver({ modes: 6, direction: [1, 0], spectrum: flat }));
    near([result.nodes.a.reaction.ux], [result.baseShear]);
    expect(result.massShare).toBeCloseTo(1, 9);
  });

  it('takes repeated modes as one, and gives forces along a member', () => {
    const round = new Section({ A: 0.01, Iy: 1e-5, Iz: 1e-5, J: 2e-5 });
    const { system } = beam([0, 0, 4], { fix: 'fixed' }, { mass: 100 }, { material: light, section: round });
    const options = { modes: 1, direction: [3, 4, 0], spectrum: flat, combination: 'srss', stations: 3 } as const;
    const { nodes, elements, modes } = system.run(new ResponseSpectrumSolver(options));
    expect(modes).toHaveLength(2);
    near([nodes.a.reaction.ux, nodes.a.reaction.uy], [180, 240]);
    near(elements.ab.along?.flatMap(({ x, Mz }) => [x, Mz]) ?? [], [0, 960, 2, 480, 4, 0]);
    expect(elements.ab.extremes).toBeUndefined();
  });

  it('warns of close modes under SRSS', () => {
    const system = build(new Spring(new Node([0, 0], { mass: 1 }), { stiffness: { ux: 100, uy: 105 } }));
    system.run(new ResponseSpectrumSolver({ modes: 2, direction: [1, 1], spectrum: flat, combination: 'srss' }));
    expect(system.warnings).toEqual([expect.stringMatching(/Use CQC/)]);
  });

  it('refuses a period outside the spectrum, and a structure that is not held', () => {
    const { system, nodes } = storeys([1], [1]);
    const run = (more: Partial<ResponseSpectrumOptions>) => () =>
      system.run(new ResponseSpectrumSolver({ modes: 1, direction: [1], spectrum: flat, ...more }));
    fails(
      run({
        spectrum: [
          [0, 1],
          [4, 1],
        ],
      }),
      'invalid-model',
      '6.283, outside',
    );
    fails(run({ damping: 5 }), 'invalid-model', '0.05 for 5%');
    nodes[0].setFixity('free');
    fails(run({}), 'mechanism', 'ux');
  });
});
