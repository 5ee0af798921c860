import { fileError } from '../../model/input-error';
import { DAMAGE_REMEDY } from '../binary-cursor';
import { quoted } from '../text/lines';
import type { Location } from './block';
import type { Frame } from './frame';
import type { Reals } from './numbers';
import type { Channel } from './variables';

/** Each component of a variable over all of a frame's blocks. NaN in a block that lacks it. */
export function decodeChannel(frame: Frame, location: Location, channel: Channel): Reals[] {
  const { width, components } = channel;
  const decoded = frame.blocks.map(({ arrays, counts, leaf }) => {
    const array = arrays[location].find(({ name }) => name === channel.array);
    if (array && array.components !== width) {
      const cause = `${quoted(array.name)} has ${array.components} components here, but ${width} elsewhere.`;
      throw fileError(leaf.path, cause, DAMAGE_REMEDY);
    }
    return array?.decode(counts[location]);
  });
  if (decoded.length === 1 && width === 1 && decoded[0]) return [decoded[0]];

  const Values = decoded.some((tuples) => tuples instanceof Float64Array)
    ? Float64Array
    : Float32Array;
  return components.map((component) => {
    const values = new Values(frame.counts[location]);
    let to = 0;
    decoded.forEach((tuples, block) => {
      const end = to + frame.blocks[block].counts[location];
      if (!tuples) values.fill(NaN, to, end);
      else if (component >= 0) {
        for (let from = component; to < end; from += width) values[to++] = tuples[from];
      }
      to = end;
    });
    return values;
  });
}

/** The values at `sources`, with those of blank points missing. */
export function gather(values: Reals, sources?: Uint32Array, blanks?: Uint8Array): Reals {
  if (blanks) for (let at = 0; at < values.length; at++) if (blanks[at]) values[at] = NaN;
  if (!sources) return values;
  const gathered = new (values instanceof Float64Array ? Float64Array : Float32Array)(
    sources.length,
  );
  for (let at = 0; at < sources.length; at++) gathered[at] = values[sources[at]];
  return gathered;
}

/** Indices as pairs of a first one and a length, which is small enough to send to every task. */
export function toRuns(indices: Uint32Array): Uint32Array {
  const runs: number[] = [];
  indices.forEach((index, at) => {
    if (at > 0 && index === indices[at - 1] + 1) runs[runs.length - 1]++;
    else runs.push(index, 1);
  });
  return Uint32Array.from(runs);
}

export function fromRuns(runs: Uint32Array): Uint32Array {
  const indices = new Uint32Array(runs.reduce((sum, length, at) => sum + (at % 2) * length, 0));
  for (let run = 0, to = 0; run < runs.length; run += 2) {
    for (let step = 0; step < runs[run + 1]; step++) indices[to++] = runs[run] + step;
  }
  return indices;
}
