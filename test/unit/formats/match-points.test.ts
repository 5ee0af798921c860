import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { matchPoints } from '../../../src/core/formats/match-points';

const lattice = Array.from({ length: 24 }, (_, n) => [(n % 6) / 7, Math.floor(n / 6) / 3 - 0.5, 2]);

describe('matchPoints', () => {
  it('undoes any shuffle, with coordinates rounded to six digits', async () => {
    const shuffles = fc.shuffledSubarray([...lattice.keys()], { minLength: lattice.length });
    await fc.assert(
      fc.property(shuffles, (shuffle) => {
        const frame = shuffle.flatMap((n) => lattice[n].map((x) => Number(x.toPrecision(6))));
        const match = matchPoints(lattice.flat(), frame);
        const order = match.kind === 'reordered' ? [...match.order] : [...lattice.keys()];
        expect(order.map((index) => shuffle[index])).toEqual([...lattice.keys()]);
      }),
    );
  });

  it('takes rounding alone as the same order', () => {
    expect(matchPoints(lattice.flat(), lattice.flat().map(Math.fround))).toEqual({ kind: 'same' });
  });

  it('tells apart points that are closer than the tolerance', () => {
    const match = matchPoints([0, 0, 0, 0, 1e-7, 0, 1, 0, 0], [0, 1e-7, 0, 0, 0, 0, 1, 0, 0]);
    expect(match).toEqual({ kind: 'reordered', order: Uint32Array.of(1, 0, 2) });
  });

  it('pairs a heap of coincident points in file order', () => {
    const heap = new Array<number>(3 * 200_000).fill(0);
    const match = matchPoints([1, 0, 0, ...heap], [...heap, 1, 0, 0]);
    expect(match.kind === 'reordered' && [...match.order.slice(0, 4)]).toEqual([200_000, 0, 1, 2]);
  });

  it('says when points have moved, or are others', () => {
    const turned = lattice.flatMap(([x, y, z]) => [-y, x, z]);
    const scattered = lattice.flatMap((_, n) => lattice[(n * 11) % 24].map((x) => x + 0.01));
    expect(matchPoints(lattice.flat(), turned).kind).toBe('moved');
    expect(matchPoints(lattice.flat(), scattered).kind).toBe('other');
    expect(matchPoints(lattice.flat(), lattice.slice(1).flat()).kind).toBe('other');
    expect(matchPoints([0, 0, 0, 1, 0, 0], [0, 0, 0, 1e300, NaN, 0]).kind).toBe('other');
  });
});
