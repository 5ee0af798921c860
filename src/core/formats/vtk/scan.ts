import { formatCount } from '../../model/format-number';
import { fileError, isInputError } from '../../model/input-error';
import type { Mesh } from '../../model/mesh';
import type { Note } from '../../model/note';
import { isConnected } from '../compare-meshes';
import type { Recording, Scan } from '../format';
import type { FileSet, SourceFile } from '../source';
import { aligner } from './align';
import { assemble } from './assemble';
import type { Location } from './block';
import { chooseClock } from './clock';
import { completeFrames } from './complete-frames';
import { areAlike, fingerprintOf } from './fingerprint';
import type { Frame } from './frame';
import { type Plan, planSeries } from './plans';
import type { VtkLayout, VtkStep } from './read';
import { sampleSeries } from './samples';
import { toRuns } from './values';
import { findVariables } from './variables';

type VtkScan = Scan<VtkLayout, VtkStep>;

export async function scanVtk(recognised: SourceFile[], files: FileSet): Promise<VtkScan> {
  const { plans, companions, failures } = await planSeries(recognised, files);
  const recordings: VtkScan['recordings'] = [];
  const report = (error: unknown): void => {
    if (!isInputError(error)) throw error;
    if (!failures.includes(error.message)) failures.push(error.message);
  };
  for (const plan of plans) {
    await scanPlan(plan, files, report).then((found) => recordings.push(...found), report);
  }
  return { recordings, companions, failures };
}

/** A recording for the cell data and one for the point data. Either may fail alone. */
async function scanPlan(
  plan: Plan,
  files: FileSet,
  report: (error: unknown) => void,
): Promise<Recording<VtkLayout, VtkStep>[]> {
  const complete = completeFrames(plan);
  const { samples, frames, notes: cutNotes } = await sampleSeries(complete.frames, files);
  const [first, ...later] = samples;
  if (first.counts.node === 0) {
    throw fileError(first.path, 'It holds no points.', 'Check what was chosen for export.');
  }
  const assembly = assemble(first, plan.name);
  const { mesh } = assembly;
  const fingerprint = fingerprintOf(first);
  const changed = later.filter((frame) => !areAlike(fingerprintOf(frame), fingerprint));
  const {
    clock,
    usesStamps,
    notes: clockNotes,
  } = chooseClock(
    plan.numbers,
    frames.map(({ number }) => number),
    samples.map(({ planned, time }) => ({ number: planned.number, stamp: planned.stamp ?? time })),
  );
  const notes = [...plan.notes, ...complete.notes, ...cutNotes, ...ghostNotes(first, mesh)];
  if (first.endsInNumber && later.length === 0) {
    const text = `${first.path} ends without a line end, so its last number may be cut short.`;
    notes.push({ kind: 'caution', text });
  }

  const reference = first.planned.leaves;
  const pieces = frames.map(({ leaves, number, stamp }) => ({
    paths: [...new Set([...leaves, ...reference].map(({ path }) => path))],
    frames: 1,
    detail: { leaves, number, stamp },
  }));
  const located = (['cell', 'node'] as const)
    .map((location) => ({ location, ...findVariables(samples, location) }))
    .filter(({ variables }) => variables.length > 0);

  const layoutAt = (location: Location): VtkLayout => {
    const kept = assembly.sources && toRuns(assembly.sources[location]);
    return {
      location,
      channels: [],
      usesStamps,
      reference,
      fingerprint,
      nodeCount: mesh.nodes.length / 3,
      kept,
      moves: false,
    };
  };
  if (located.length === 0) {
    const text = 'The files hold no values. Only the geometry of the first is shown.';
    if (later.length > 0) notes.push({ kind: 'skipped', text });
    const points = { mesh, location: 'cell' } as const;
    const layout = layoutAt('cell');
    return [{ name: plan.name, points, variables: [], clock, notes, layout, pieces: [] }];
  }

  return located.flatMap(({ location, variables, tooWide }, at) => {
    let moves: boolean;
    try {
      const kinds = changed.map(aligner(mesh, location)).map(({ kind }) => kind);
      moves = kinds.includes('moved') && isConnected(mesh);
    } catch (error) {
      report(error);
      return [];
    }
    const wideNotes = tooWide.map((name): Note => {
      return { kind: 'skipped', text: `${name} has too many components, and was not read.` };
    });
    return {
      name: at === 0 ? plan.name : `${plan.name} (nodes)`,
      points: { mesh, location },
      variables: variables.map(({ name, unit, components }) => ({ name, unit, components })),
      clock,
      notes: [...notes, ...clockNotes, ...wideNotes],
      layout: { ...layoutAt(location), channels: variables.map(({ channel }) => channel), moves },
      pieces,
    };
  });
}

function ghostNotes(frame: Frame, mesh: Mesh): Note[] {
  const ghosts = frame.counts.cell - mesh.shapes.length;
  if (ghosts <= 0) return [];
  const text = `Left out ${formatCount(ghosts, 'ghost cell')}, so that no place counts twice.`;
  return [{ kind: 'skipped', text }];
}
