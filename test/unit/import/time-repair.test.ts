import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { planTimeAxis, type TimePlan } from '../../../src/core/import/time-repair';
import { seededRandom } from '../../support/random';

const series = (count: number, step = 1, start = 0) =>
  Array.from({ length: count }, (_, frame) => start + frame * step);
const printed = (times: number[], digits = 6) => times.map((t) => Number(t.toPrecision(digits)));
const ms = (...counts: number[][]) => counts.flat().map((count) => count / 1000);
const inSeconds = (times: number[]) => planTimeAxis(Float64Array.from(times), 'seconds');
const inSteps = (numbers: number[]) => planTimeAxis(Float64Array.from(numbers), 'steps');
const said = (plan: TimePlan) => plan.notes.map((note) => note.text).join(' ');
const summed = (count: number, next: (time: number, frame: number) => number, time = 0) =>
  series(count).map((frame) => (frame === 0 ? time : (time = next(time, frame))));

function expectEven(plan: TimePlan, frames: number, step: number | null): void {
  expect(plan.axis).toMatchObject({ frames, step });
  expect(plan.rows).toHaveLength(frames);
  expect(plan.unevenTimes).toBeNull();
}

describe('rounded times', () => {
  const steps = fc.constantFrom(0.0004, 2.5e-5, 0.0022, 1.28e-4, 1 / 3000, 1 / 44100, 1 / 1024);

  it.each([
    ['double precision', (time: number) => time],
    ['six digits', (time: number) => Number(time.toPrecision(6))],
    ['five decimals', (time: number) => Number(time.toFixed(5))],
    ['float32', Math.fround],
    ['printed float32', (time: number) => Number(Math.fround(time).toExponential(8))],
  ])('gives the clean step for %s', async (_, write) => {
    await fc.assert(
      fc.property(steps, fc.integer({ min: 1000, max: 3000 }), fc.nat(9000), (step, count, k) => {
        const plan = inSeconds(series(count, step, k * step).map(write));
        expectEven(plan, count, step);
        expect(plan.notes).toEqual([]);
      }),
    );
  });

  it('finds any step from six digits, even where neighbours print equal', async () => {
    const arbitrary = fc.integer({ min: 1000, max: 99_999 }).map((n) => n * 1.01e-8);
    await fc.assert(
      fc.property(arbitrary, fc.constantFrom(9.9, 12.3456), (step, start) => {
        const plan = inSeconds(printed(series(4000, step, start)));
        fc.pre(Math.abs(step / 1e-4 - 1) > 0.005);
        expectEven(plan, 4000, expect.closeTo(step, 7));
      }),
      { numRuns: 300 },
    );
  });

  it.each([5e-5, 2.5e-5, 8e-5])('keeps every frame %d s apart after 10 s', (step) => {
    const plan = inSeconds(printed(series(2000, step, 10.00001)));
    expectEven(plan, 2000, step);
    expect(said(plan)).toContain('too few digits');
  });

  it.each([1 / 1024, 0.0004, 1 / 800])('sees a step of %d s in whole milliseconds', (step) => {
    expectEven(inSeconds(series(2000, step).map((t) => Number(t.toFixed(3)))), 2000, step);
  });

  it('sees through the drift of a clock summed in float32', () => {
    const times = summed(200_000, (time) => Math.fround(time + Math.fround(0.001)));
    expect(Math.abs(times.at(-1)! - 199.999)).toBeGreaterThan(0.1);
    expectEven(inSeconds(times), 200_000, 0.001);
    expectEven(inSeconds(printed(times.slice(0, 50_000), 7)), 50_000, 0.001);
  });

  it('keeps an exact step of many digits, and cleans a float32 start', () => {
    expect(inSeconds(series(3, 0.00123456)).axis.step).toBe(0.00123456);
    expect(inSeconds(series(50, 0.01, 0.1).map(Math.fround)).axis.start).toBe(0.1);
  });

  it('allows for the digit lost just past a power of ten', () => {
    expectEven(inSeconds(printed(series(2995, 1 / 3000, 7 / 3000))), 2995, 1 / 3000);
  });

  it('accepts calendar times', () => {
    expectEven(inSeconds(series(500, 0.001, 1.7e9)), 500, 0.001);
  });
});

describe('restarts and repeats', () => {
  it('keeps the latest writing of each time, and nothing from an abandoned run', async () => {
    const runs = fc.array(fc.tuple(fc.nat(30), fc.integer({ min: 2, max: 60 })), { maxLength: 5 });
    await fc.assert(
      fc.property(runs, (restarts) => {
        const written = series(40);
        let rows = series(40);
        for (const [back, count] of restarts) {
          const from = Math.max(0, rows.length - back);
          rows = [...rows.slice(0, from), ...series(count, 1, written.length)];
          written.push(...series(count, 1, from));
        }
        for (const plan of [inSeconds(ms(written)), inSteps(written)]) {
          expect([[...plan.rows], plan.unevenTimes]).toEqual([rows, null]);
        }
      }),
      { numRuns: 1000 },
    );
  });

  it('says what a short restart cost', () => {
    expect(said(inSeconds(ms(series(100), series(10, 1, 20))))).toBe(
      'The run restarts at 0.02 s. The latest writing was kept and 80 earlier frames dropped. ' +
        'The record ends at 0.029 s; the abandoned run had reached 0.099 s.',
    );
  });

  it.each([40, 49])('joins a restart from frame %d whose times differ by rounding', (from) => {
    const plan = inSeconds(ms(series(50), series(50, 1, from + 1e-5)));
    expectEven(plan, from + 50, 0.001);
    expect(plan.rows[from]).toBe(50);
  });

  it('joins a restart among times that print equal', () => {
    const times = printed(series(3000, 3e-5, 10));
    for (const from of series(7, 1, 1500)) {
      const plan = inSeconds([...times.slice(0, 2000), ...times.slice(from)]);
      expect(plan.unevenTimes).toBeNull();
      expect(plan.axis.step).toBeCloseTo(3e-5, 7);
    }
  });

  it('keeps the last of any number of inner iterations', async () => {
    const counts = fc.oneof(
      fc.integer({ min: 2, max: 40 }).map((count) => series(50, 0, count)),
      fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 30, maxLength: 60 }),
    );
    await fc.assert(
      fc.property(counts, fc.constantFrom(0, 2500), (iterations, start) => {
        const written = iterations.flatMap((count, frame) => series(count, 0, start + frame));
        const plan = inSeconds(ms(written));
        expectEven(plan, iterations.length, 0.001);
        expect([...plan.rows]).toEqual(iterations.map((_, k) => written.lastIndexOf(start + k)));
      }),
    );
  });

  it('does not take regular restarts for rounding', () => {
    const plan = inSeconds(ms(...series(10, 100).map((from) => series(101, 1, from))));
    expectEven(plan, 1001, 0.001);
  });

  it('drops one stray time rather than the record before it', () => {
    const plan = inSeconds(ms(series(100, 1, 1).with(60, 0)));
    expect(plan.axis).toEqual({ frames: 100, start: 0.001, step: 0.001 });
    expect(said(plan)).toContain('1 frame out of order');
  });

  it('turns round a table sorted from last to first', () => {
    expect([...inSeconds([3, 2, 1, 0]).rows]).toEqual([3, 2, 1, 0]);
  });
});

describe('gaps and lost frames', () => {
  it('keeps the longest run and names the gaps', () => {
    const plan = inSeconds(ms(series(20), series(50, 1, 23), [200], series(30, 1, 300)));
    expect(plan.axis).toEqual({ frames: 50, start: 0.023, step: 0.001 });
    expect([...plan.rows]).toEqual(series(50, 1, 20));
    expect(said(plan)).toBe(
      'The record has 3 gaps: from 0.019 s to 0.023 s, from 0.072 s to 0.2 s and from 0.2 s to 0.3 s. ' +
        'The longest unbroken run, 0.023 s to 0.072 s, was kept and 51 frames left out.',
    );
  });

  it('leaves out an initial condition written long before the rest', () => {
    expect([...inSeconds([0, 5, 5.1, 5.2]).rows]).toEqual([1, 2, 3]);
  });

  it('interpolates one or two lost frames, wherever they are', async () => {
    const place = fc.integer({ min: 1, max: 197 });
    await fc.assert(
      fc.property(place, fc.constantFrom(1, 2), fc.constantFrom(0, 1e5), (at, lost, start) => {
        const times = ms(series(200, 1, start).toSpliced(at, lost));
        const plan = inSeconds(times);
        expect(plan.axis).toEqual({ frames: 200, start: start / 1000, step: 0.001 });
        expect([...plan.unevenTimes!]).toEqual(times.map((time) => expect.closeTo(time, 12)));
        expect(said(plan)).toContain(`Interpolated ${lost} missing frame`);
      }),
    );
  });

  it('does not take regular losses for rounding', () => {
    const plan = inSeconds(ms(series(1000).filter((frame) => frame % 100 !== 50)));
    expect(said(plan)).toContain('Interpolated 10 missing frames');
  });
});

describe('a varying step', () => {
  it.each([2, 10, 100])('takes a write interval %d times longer as no gap', (factor) => {
    const times = ms(series(400), series(5, factor, 400));
    for (const record of [times, times.map((time) => 1 - time).reverse()]) {
      const plan = inSeconds(record);
      expect(plan.rows).toHaveLength(405);
      expect(plan.axis.step).toBe(0.001);
      expect(said(plan)).toContain(`trusted up to ${250 / factor} Hz`);
    }
  });

  it('keeps all frames of erratic steps, and ends within them', async () => {
    await fc.assert(
      fc.property(fc.integer(), fc.constantFrom(1.05, 3, 30), (seed, range) => {
        const random = seededRandom(seed);
        const times = summed(500, (time) => time + 1e-4 * range ** random(), 2);
        const { axis, unevenTimes } = inSeconds(times);
        expect([...unevenTimes!]).toEqual(times.map((time) => expect.closeTo(time, 12)));
        const spare = (times[499] - axis.start) / axis.step! - (axis.frames - 1);
        expect(Math.floor(spare + 1e-6)).toBe(0);
      }),
    );
  });

  it('notices a slow change of 2% in times of six digits', () => {
    const times = summed(5000, (time, frame) => time + 1e-4 * (1 + 4e-6 * frame), 1);
    expect(said(inSeconds(printed(times)))).toContain('resampled');
  });

  it('does not let a burst of tiny steps multiply the frames', () => {
    const times = [...series(600, 1e-9), ...series(400, 1e-3, 1e-3)];
    expect(inSeconds(times).axis.frames).toBeLessThan(4100);
  });
});

describe('step numbers and odd records', () => {
  it('never invents a time step', () => {
    expect(inSteps(series(5, 20, 100)).axis).toEqual({ frames: 5, start: 0, step: null });
    expectEven(inSteps([NaN, NaN, NaN]), 3, null);
  });

  it('honours gaps in step numbers', () => {
    const plan = inSteps([...series(5), ...series(9, 1, 50)]);
    expect([...plan.rows]).toEqual(series(9, 1, 5));
    expect(said(plan)).toContain('from step 4 to step 50');
  });

  it('places uneven step numbers in frames, with no excuse of rounding', () => {
    const plan = inSteps([100, 110, 120, 130, 140, 160, 180, 200]);
    expect(plan.axis).toEqual({ frames: 11, start: 0, step: null });
    expect([...plan.unevenTimes!]).toEqual([0, 1, 2, 3, 4, 6, 8, 10]);
    expect(inSteps(series(100, 2.5).map(Math.floor)).unevenTimes).not.toBeNull();
  });

  it('gives one frame its time and no step', () => {
    expect(inSeconds([0.7]).axis).toEqual({ frames: 1, start: 0.7, step: null });
    expect([...inSeconds([0.7, 0.7]).rows]).toEqual([1]);
    expect(inSeconds([]).axis).toEqual({ frames: 0, start: 0, step: null });
  });

  it('drops frames with no time', () => {
    const plan = inSeconds([NaN, 1, 2, Infinity, 3]);
    expect([...plan.rows]).toEqual([1, 2, 4]);
    expect(plan.notes).toEqual([{ kind: 'skipped', text: 'Dropped 2 frames with no valid time.' }]);
  });

  it('gives a usable plan for any times', async () => {
    const time = fc.oneof(fc.nat(12), fc.float({ min: -1e6, max: 1e6 }));
    const records = fc.tuple(fc.array(time, { maxLength: 40, size: 'max' }), fc.boolean());
    await fc.assert(
      fc.property(records, fc.boolean(), ([times, sorted], seconds) => {
        const record = sorted ? times.toSorted((a, b) => a - b) : times;
        const { axis, rows, unevenTimes } = seconds ? inSeconds(record) : inSteps(record);
        expect(axis.frames).toBeLessThanOrEqual(unevenTimes ? 6 * rows.length : rows.length);
        expect(axis.step! > 0).toBe(seconds && rows.length > 1);
        expect(unevenTimes?.some((t, k) => t < unevenTimes[k - 1] || Number.isNaN(t))).toBeFalsy();
      }),
      { numRuns: 5000 },
    );
  });
});
