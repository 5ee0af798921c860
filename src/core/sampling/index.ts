import { formatCount } from '../model/format-number';
import type { Note } from '../model/note';
import { pointCount } from '../model/points';
import { requireMesh } from './checks';
import { highestDimension, type Step } from './elements';
import { looseField, meshField } from './field';
import { placeOutput } from './output';
import { selectPoints } from './select';
import type { Sampling, SamplingSpec, Source } from './spec';
import { subsample } from './subsample';
import { choosingWeights, compose } from './weights';

/**
 * The output points that `spec` asks for, and the weights that make them from the source's: the
 * selection, then any subsampling, then the kind of output. The result may share arrays with the
 * source. Throws an `InputError` for a choice that has no meaning.
 */
export function buildSampling(source: Source, spec: SamplingSpec): Sampling {
  const { selection, output } = spec;
  let sampling = select(source, spec);
  const notes = output.kind === 'field' ? [] : lowerDimensionNotes(sampling);
  if (selection.subsample !== 0) {
    const onMesh = requireMesh(sampling, 'be subsampled');
    sampling = follow(sampling, subsample(onMesh, selection.subsample));
  }
  if (output.kind !== 'field') sampling = follow(sampling, placeOutput(sampling, output));
  return { ...sampling, notes: [...notes, ...sampling.notes] };
}

function select(source: Source, { selection, output }: SamplingSpec): Sampling {
  const { points, geometry } = source;
  const chosen = selectPoints(source, selection);
  const common = { chosen, selected: chosen.length, notes: [] };
  // A list keeps its own order, unless a later step needs the mesh.
  const listed = selection.points && output.kind === 'field' && selection.subsample === 0;
  if (!listed) {
    if (selection.points) chosen.sort();
    // Parts can hold every node without holding every cell.
    const whole = chosen.length === pointCount(points);
    if (whole && !selection.parts) return { ...common, weights: null, points, geometry };
    if (points.mesh) {
      const field = meshField(points, geometry, chosen, selection.parts);
      return { ...common, ...field, weights: whole ? null : choosingWeights(chosen) };
    }
  }
  return { ...common, ...looseField(source, chosen), weights: choosingWeights(chosen) };
}

function follow({ weights, selected, notes }: Sampling, step: Step): Sampling {
  return {
    ...step,
    weights: compose(weights, step.weights),
    selected,
    notes: [...notes, ...step.notes],
  };
}

function lowerDimensionNotes({ geometry }: Source): Note[] {
  const highest = highestDimension(geometry);
  const lower = geometry.dimensions.reduce(
    (count, dimension) => count + Number(dimension > 0 && dimension < highest),
    0,
  );
  if (lower === 0) return [];
  const text =
    `Only the ${highest === 3 ? 'volume' : 'surface'} is sampled, leaving out ` +
    `${formatCount(lower, 'selected element')} of lower dimension. Select by part to use those.`;
  return [{ kind: 'skipped', text }];
}
