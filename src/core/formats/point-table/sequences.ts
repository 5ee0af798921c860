// Which files make one recording, and when each was written.

import { withoutField } from '../field-files';
import { groupSeries } from '../series';
import { fileName } from '../source';
import type { OpenedSource } from './source';

export interface Step {
  /** Undefined where the file's own time column gives it. */
  time: number | undefined;
  /** One file, or one for each field of an OpenFOAM surface. */
  opened: OpenedSource[];
}

export interface Sequence {
  name: string;
  clock: 'seconds' | 'steps';
  steps: Step[];
  /** A last step for which the solver has yet to write some fields. */
  unfinished?: Step;
}

export function findSequences(all: OpenedSource[]): Sequence[] {
  const byPath = new Map(all.map((opened) => [opened.source.path, opened]));
  const found = groupSeries([...byPath.keys()]).flatMap(({ name, clock, files }) => {
    const steps = files.map(({ path, number }) => ({
      time: number,
      opened: [byPath.get(path) as OpenedSource],
    }));
    // Numbered files that each hold a whole history are runs, not frames.
    if (!steps.every(({ opened }) => opened[0].timing?.isLong)) return [{ name, clock, steps }];
    return steps.map((step) => {
      const own = fileName(step.opened[0].source.path).replace(/\.[a-z]+$/i, '');
      return { name: steps.length > 1 ? own : name, clock, steps: [step] };
    });
  });
  return mergeFields(found.map(withTimeColumn));
}

/** A time column goes before the files' names, unless it says no more than they do. */
function withTimeColumn(sequence: Sequence): Sequence {
  const { steps, clock } = sequence;
  const timings = steps.flatMap(({ opened }) => opened[0].timing ?? []);
  if (timings.length < steps.length) return sequence;
  const { isSteps, isScaled, first } = timings[0];
  if (!timings.some(({ isLong }) => isLong)) {
    // ParaView fills its Time column with the frame's index when the data has no time.
    const isIndex = timings.every((timing, at) => timing.first === steps[at].time);
    const isStuck = steps.length > 1 && timings.every((timing) => timing.first === first);
    // Names that repeat a dimensionless time are no more seconds than it is.
    if (isIndex && isScaled) return { ...sequence, clock: 'steps' };
    if (isIndex || isStuck || (isSteps && clock === 'seconds')) return sequence;
  }
  const timed = steps.map((step) => ({ ...step, time: undefined }));
  return { ...sequence, clock: isSteps ? 'steps' : 'seconds', steps: timed };
}

/** Joins the fields of each OpenFOAM surface that were written at the same times. */
function mergeFields(sequences: Sequence[]): Sequence[] {
  const merged: Sequence[] = [];
  const surfaces = new Map<string, Sequence[]>();
  for (const sequence of sequences) {
    const [{ field, count, source }] = sequence.steps[0].opened;
    const key = field ? `${withoutField(source.path, field)}\n${count}` : source.path;
    const fields = surfaces.get(key) ?? [];
    surfaces.set(key, fields);
    const host = fields.find((other) => sharesTimes(other.steps, sequence.steps));
    if (!host || !field) {
      fields.push(sequence);
      merged.push(sequence);
      continue;
    }
    const shared = Math.min(host.steps.length, sequence.steps.length);
    host.unfinished ??= host.steps[shared] ?? sequence.steps[shared];
    host.steps = host.steps
      .slice(0, shared)
      .map((step, at) => ({ ...step, opened: [...step.opened, ...sequence.steps[at].opened] }));
    host.name = withoutField(sequence.name, field);
  }
  return merged;
}

function sharesTimes(a: Step[], b: Step[]): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return long.length - short.length <= 1 && short.every(({ time }, at) => time === long[at].time);
}
