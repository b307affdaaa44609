import { Node, Recorder, Truss } from 'purlin';
import { expect, test } from 'vitest';
import { build, fails, member, near } from '../support/index.js';

function tie() {
  const [a, b] = [new Node([0], { fix: 'fixed', id: 'a' }), new Node([1], { id: '=b' })];
  const bar = new Truss(a, b, { ...member, id: 'bar' });
  const system = build(bar);
  b.addLoad([1e6], ['ux']);
  const to = (factor: number) => {
    system.setLoadFactor(factor);
    system.solve();
  };
  return { system, a, b, bar, to };
}

test('rows are added only while it runs, once a step', () => {
  const { system, b, to } = tie();
  fails(() => system.startRecorder(), 'no-result', 'initRecorder');
  system.initRecorder();
  to(1);
  system.startRecorder();
  system.recordThisStep();
  b.recordThisStep(1);
  to(2);
  system.recordThisStep();
  system.pauseRecorder();
  to(3);
  system.startRecorder();
  to(4);
  system.stopRecorder();
  to(5);
  near(system.fetchRecord(['lam', 'stability']), [1, 2, 4, 1e9, 1e9, 1e9], 1e-15);
  fails(() => system.fetchRecord(['ux', b]), 'no-result', '"ux" was not recorded');
  fails(() => system.startRecorder(), 'no-result', 'stopped');
});

test('variables of nodes and elements, and their CSV', () => {
  const { system, a, b, bar, to } = tie();
  system.initRecorder({
    variables: ['ux', 'reaction:ux', 'stress', 'strain', 'axial'],
    nodes: [a, b],
    elements: [bar],
  });
  system.startRecorder();
  for (const factor of [1, 2]) to(factor);
  const keys = [
    ['ux', b],
    ['eps:xx', bar],
    ['reaction:ux', a],
    ['axial', bar],
    ['sig:xx', bar],
  ] as const;
  [1e-3, 1e-3, -1e6, 1e6, 2e8].forEach((value, i) => {
    near(system.fetchRecord(keys)[i], [value, 2 * value]);
  });
  expect(system.fetchRecord(['stress', bar])).toEqual([
    { sxx: expect.closeTo(2e8, 3) },
    { sxx: expect.closeTo(4e8, 3) },
  ]);
  const [heading, ...rows] = system.recordToCSV().trim().split('\r\n');
  expect(heading).toBe(
    'lam,ux @ a,ux @ =b,reaction:ux @ a,reaction:ux @ =b,stress:sxx @ bar,strain:epsxx @ bar,axial @ bar',
  );
  near(rows[1].split(',').map(Number), [2, 0, 2e-3, -2e6, 0, 4e8, 2e-3, 2e6]);
  fails(() => system.initRecorder({ variables: ['uy'] }), 'invalid-model', 'List the nodes');
});

test('a subclass measures variables of its own', () => {
  const { system, b, to } = tie();
  class Work extends Recorder {
    measure(variable, source) {
      return variable === 'work'
        ? (this.model.loadFactor * 1e6 * b.getDisp('ux')) / 2
        : super.measure(variable, source);
    }
  }
  system.initRecorder(new Work({ variables: ['work'] }));
  system.startRecorder();
  for (const factor of [1, 2]) to(factor);
  near(system.fetchRecord('work'), [500, 2000]);
});

test('a variable of nodes, asked for without one, says how to name it', () => {
  const { system, b } = tie();
  system.initRecorder({ variables: ['ux'], nodes: [b] });
  fails(() => system.fetchRecord('ux'), 'no-result', "['ux', node]");
  fails(() => system.initRecorder({ variables: ['Ux'], nodes: [b] }), 'invalid-model', 'Did you mean "ux"?');
});
