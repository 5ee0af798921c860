import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { scalarsOf } from '../model/scalar';
import type { Matrix } from '../store/matrix';
import type { EnsightPart } from './ensight-parts';
import { precisionNotes } from './ensight-precision';
import type { ValueLayout } from './ensight-tasks';
import { distinct, fieldsOf, frameNumber } from './fields';
import type { FieldArray, Fields } from './fields';
import type { Folder, Index } from './folder';
import type { Progress } from './stream';

interface CaseVariable {
  name: string;
  /** The name as it was, with the unit, for the first line of its files. */
  title: string;
  components: (Matrix | null)[];
}

/** EnSight allows 49 and 79 characters. This leaves room to number repeats. */
const LONGEST_NAME = 44;
const LONGEST_PART_NAME = 72;

/** EnSight Gold in C binary: a file for the geometry, and one for each array at each frame. */
export async function writeEnsight(
  job: Job,
  dataset: Dataset,
  folder: Folder,
  onProgress?: Progress,
): Promise<Index> {
  const fields = fieldsOf(dataset);
  const { mesh, frames, times, motion, length } = fields;
  const notes = [...fields.notes, ...(await precisionNotes(job, fields))];
  const parts = renamed(await job.run('listEnsightParts', mesh), legalPartName);
  const layout = valueLayout(parts, fields);
  const variables = renamed(
    fields.arrays.flatMap((array) => caseVariables(array, dataset)),
    (name) => name,
  );

  for (let frame = 0; frame < frames; frame++) {
    onProgress?.(frame, frames);
    const suffix = times ? `.${frameNumber(frame, frames)}` : '';
    if (motion || frame === 0) {
      const nodes = motion ? { motion, frame, length } : mesh.nodes;
      folder.begin(`geometry${motion ? suffix : ''}`);
      await folder.write(await job.run('packEnsightGeometry', { parts, nodes }));
    }
    for (const [index, { title, components }] of variables.entries()) {
      folder.begin(`array${index}${suffix}`);
      await folder.write(await job.run('packEnsightValues', { title, components, frame, layout }));
    }
  }
  return { text: caseText(fields, variables, folder.name), notes };
}

function renamed<T extends { name: string }>(items: T[], legal: (name: string) => string): T[] {
  const names = distinct(items.map(({ name }) => legal(name)));
  return items.map((item, index) => ({ ...item, name: names[index] }));
}

function legalPartName(name: string): string {
  return (
    name
      .replace(/[^ -~]+/g, '_')
      .slice(0, LONGEST_PART_NAME)
      .trim() || 'unnamed'
  );
}

/** Tensors go by component, because readers disagree about the order of those. */
function caseVariables(
  { variable, band, unit, components }: FieldArray,
  dataset: Dataset,
): CaseVariable[] {
  const make = (ending: string, matrices: (Matrix | null)[]): CaseVariable => {
    // EnSight's calculator reads a name as an expression, so it has no punctuation or leading digit.
    const legal = (text: string): string =>
      text.replace(/(?<=\d)\.(?=\d)/g, 'p').replace(/\W+/g, '_');
    const tail = legal(ending.replace(' Hz', 'Hz'));
    const stem = legal(variable).replace(/^(?![a-z])/i, 'v');
    return {
      name: stem.slice(0, LONGEST_NAME - tail.length) + tail,
      title: `${variable}${ending}${unit && ` [${unit}]`}`.replace(/\p{Cc}/gu, ' '),
      components: matrices,
    };
  };
  const ending = band && ` ${band}`;
  if (components.length === 2) return [make(ending, [...components, null])];
  if (components.length <= 3) return [make(ending, components)];
  return scalarsOf(dataset)
    .filter((scalar) => scalar.variable.name === variable)
    .map(({ name }, index) => make(name.slice(variable.length) + ending, [components[index]]));
}

function valueLayout(parts: EnsightPart[], { location, pointOf }: Fields): ValueLayout {
  const pointsOf = (places: Uint32Array): Uint32Array =>
    pointOf ? places.map((place) => pointOf[place]) : places;
  return parts.map(({ nodes, blocks }) =>
    location === 'node'
      ? [{ keyword: 'coordinates', points: pointsOf(nodes) }]
      : blocks.map(({ type, cells }) => ({ keyword: type, points: pointsOf(cells) })),
  );
}

function caseText(fields: Fields, variables: CaseVariable[], folder: string): string {
  const { location, frames, times, motion } = fields;
  const [set, stars] = times ? ['1 ', `.${frameNumber(0, frames).replaceAll('0', '*')}`] : ['', ''];
  const model = motion ? `${set}${folder}/geometry${stars}` : `${folder}/geometry`;
  const lines = ['FORMAT', 'type: ensight gold', '', 'GEOMETRY', `model: ${model}`];
  if (variables.length > 0) lines.push('', 'VARIABLE');
  for (const [index, { name, components }] of variables.entries()) {
    const kind = components.length === 1 ? 'scalar' : 'vector';
    const place = location === 'cell' ? 'element' : 'node';
    lines.push(`${kind} per ${place}: ${set}${name} ${folder}/array${index}${stars}`);
  }
  if (times) {
    lines.push('', 'TIME', 'time set: 1', `number of steps: ${frames}`);
    lines.push(
      'filename start number: 0',
      'filename increment: 1',
      'time values:',
      times.join('\n'),
    );
  }
  return `${lines.join('\n')}\n`;
}
