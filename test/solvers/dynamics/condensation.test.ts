import { type CondensationOptions, CondensationSolver, Node, RigidLink } from 'purlin';
import { describe, expect, it } from 'vitest';
import { fails, near } from '../../support/index.js';
import { A, beam, E, Iz, rho, storeys } from './models.js';

describe('CondensationSolver', () => {
  it('condenses a free divided beam to one cubic element', () => {
    const { system, a, b } = beam([2, 0], { fix: ['ux'] }, {}, { divisions: 5 });
    const keep = [b, a].map((node) => ({ node, dofs: ['uy', 'rz'] }));
    const { dofs, K, M } = system.run(new CondensationSolver({ keep }));
    expect(dofs.map(({ node, dof }) => node + dof)).toEqual(['buy', 'brz', 'auy', 'arz']);
    near(
      K[0],
      [12, -12, -12, -12].map((k) => (k * E * Iz) / 8),
    );
    near(
      M[0],
      [156, -44, 54, 26].map((m) => (m * rho * A * 2) / 420),
    );
  });

  // Masses 2 and 1 on springs 4 and 2 have ω² = 1 with the shape (½, 1), and ω² = 4 with (−1, 1).
  it.each([
    ['dynamic', 1, 1.5, 1.5],
    ['dynamic', 2, 12, 3],
    ['modal', 1, 1.5, 1.5],
    ['modal', 2, 12, 3],
  ] as const)('matches a mode by the %s method: mode %d', (method, mode, k, m) => {
    const { system, nodes } = storeys([2, 1], [4, 2]);
    const { K, M } = system.run(
      new CondensationSolver({ method, modes: [mode], keep: [{ node: nodes[2], dofs: ['ux'] }] }),
    );
    near([K[0][0], M[0][0]], [k, m]);
  });

  it('gives back the whole matrices from all modes', () => {
    const { system, nodes } = storeys([2, 1], [4, 2]);
    const keep = [2, 1].map((i) => ({ node: nodes[i], dofs: ['ux'] }));
    const { K, M } = system.run(new CondensationSolver({ method: 'modal', keep }));
    near([K, M].flat(2), [2, -2, -2, 6, 1, 0, 0, 2]);
  });

  it('gives no stiffness to a kept rotation that nothing resists', () => {
    const { system, b } = beam([2, 0], { fix: 'fixed' }, {}, { release: 'fixedfree' });
    const { K } = system.run(new CondensationSolver({ keep: [{ node: b, dofs: ['rz', 'uy'] }] }));
    near(K.flat(), [0, 0, 0, (3 * E * Iz) / 8]);
  });

  it('refuses dofs that cannot be kept, and modes that do not move them', () => {
    const { system, a, b } = beam([2, 0], { fix: 'fixed' }, {});
    const far = new Node([3, 0]);
    system.addNode(far);
    system.addElement(new RigidLink(b, far));
    const refuses = (node: Node, dofs: string[], message: string, more: Partial<CondensationOptions> = {}): void =>
      fails(() => system.run(new CondensationSolver({ keep: [{ node, dofs }], ...more })), 'invalid-model', message);
    refuses(a, ['uy'], 'held');
    refuses(b, ['uy', 'uy'], 'kept already');
    refuses(far, ['uy'], 'constraint');
    refuses(b, ['ux'], 'do not move', { method: 'modal' });
    refuses(b, ['ux'], 'every kept dof is still', { method: 'dynamic' });
    refuses(b, ['uy'], 'only 3', { method: 'modal', modes: [9] });
    refuses(b, ['uy', 'rz'], 'different mode', { method: 'modal', modes: [1] });
  });
});
