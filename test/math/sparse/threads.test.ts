import * as nodeThreads from 'node:worker_threads';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Factor } from '../../../src/math/sparse/Factor.js';
import { Board } from '../../../src/math/sparse/parallel/Board.js';
import type { Invitation } from '../../../src/math/sparse/parallel/work.js';
import { stopWorkers } from '../../../src/math/sparse/parallel/workers.js';
import { setThreadCount } from '../../../src/math/sparse/threads.js';
import { dominantMatrix, gridEdges, patternOf, randomVector, relativeError } from './matrices.js';

const matrix = dominantMatrix(patternOf(Array(1728).fill(7), gridEdges(12, 12, 12)), 1, 0.3);
const x = randomVector(matrix.size, 2);
const solved = (factor: Factor): Float64Array => factor.solve(matrix.multiply(x));

function factorOn(threads: number): Factor {
  setThreadCount(threads);
  return new Factor(matrix.pattern);
}

/** Workers join in only once they have started, so factorise until they all have. */
function factoriseWith(factor: Factor, threads: number): Factor {
  for (let tries = 0; tries < 100 && factor.statistics.threads < threads; tries++) factor.factorise(matrix);
  return factor;
}

/** Makes the solver start real workers whose messages pass through `tamper` first. */
function tamperWithWorkers(tamper: (invitation: Invitation) => Invitation): void {
  class Worker extends nodeThreads.Worker {
    override postMessage(invitation: Invitation): void {
      super.postMessage(tamper(invitation));
    }
  }
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue({ Worker });
}

beforeEach(stopWorkers);
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  stopWorkers();
  setThreadCount('auto');
});

describe('threads', () => {
  it('give the same bits whatever their number', () => {
    const alone = factorOn(1).factorise(matrix);
    expect(relativeError(solved(alone), x)).toBeLessThan(1e-12);
    for (const threads of [2, 3]) {
      const factor = factoriseWith(factorOn(threads), threads);
      expect(factor.statistics.threads).toBe(threads);
      expect(solved(factor)).toEqual(solved(alone));
      expect(factor.negativePivots).toBe(alone.negativePivots);
    }
  });

  it('are not started for a small matrix', () => {
    const post = vi.fn((invitation) => invitation);
    tamperWithWorkers(post);
    setThreadCount(4);
    const small = dominantMatrix(patternOf(Array(216).fill(6), gridEdges(6, 6, 6)), 1);
    new Factor(small.pattern).factorise(small);
    expect(post).not.toHaveBeenCalled();
  });

  it('leave the work to one where memory cannot be shared', () => {
    vi.stubGlobal('SharedArrayBuffer', undefined);
    const factor = factorOn(2).factorise(matrix);
    expect(factor.statistics.threads).toBe(1);
    expect(relativeError(solved(factor), x)).toBeLessThan(1e-12);
  });

  it('turn a worker’s failure into an error, after which the factor can be used again', () => {
    tamperWithWorkers((invitation) => ({ ...invitation, work: { ...invitation.work, job: 2 ** 31 } }));
    const factor = factorOn(2);
    expect(() => factoriseWith(factor, 2)).toThrow(
      expect.objectContaining({ code: 'io', message: expect.stringContaining('failed') }),
    );
    expect(() => solved(factor)).toThrow('No matrix');
    expect(relativeError(solved(factor.factorise(matrix)), x)).toBeLessThan(1e-12);
  });

  it('do not wait for ever for a task that was claimed and never done', () => {
    tamperWithWorkers((invitation) => {
      new Board(invitation.cells).claimTask();
      return invitation;
    });
    vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
    expect(() => factorOn(2).factorise(matrix)).toThrow('stopped responding');
  });

  it.each([0, 1.5, NaN])('cannot number %f', (count) => {
    expect(() => setThreadCount(count)).toThrow(expect.objectContaining({ code: 'invalid-model' }));
  });
});
