// A measurement's parameters as the text of its dialog's fields, and back.

import { joinNames, splitNames } from '../../core/analysis/parameters/kinds';
import type { MeasurementNode } from '../../core/project/nodes';

type Fields = Record<
  'paths' | 'dataset' | 'variables' | 'frames' | 'timeColumn' | 'timeUnit' | 'trim',
  string
>;
type Parameters = Pick<MeasurementNode, 'paths' | 'dataset' | 'reading' | 'corrections'>;

const FRAMES = /^(\d{1,15})\s*[-–]\s*(\d{1,15})(?:\s*\/\s*([1-9]\d{0,14}))?$/;

export function fieldsOf(node?: MeasurementNode): Fields {
  const { variables = [], frames, timeColumn, timeUnit = '' } = node?.reading ?? {};
  const skip = frames && frames.skip > 1 ? `/${frames.skip}` : '';
  return {
    paths: node?.paths.join('\n') ?? '',
    dataset: node?.dataset ?? '',
    variables: joinNames(variables),
    frames: frames ? `${frames.first}-${frames.last}${skip}` : '',
    timeColumn: timeColumn === '' ? 'none' : (timeColumn ?? ''),
    timeUnit,
    trim: node?.corrections.trim ? String(node.corrections.trim) : '',
  };
}

/** A string says what is wrong. What the fields do not cover is kept from `node`. */
export function parseFields(fields: Fields, node?: MeasurementNode): Parameters | string {
  const paths = fields.paths
    .split('\n')
    .map((path) =>
      path
        .trim()
        .replaceAll('\\', '/')
        .replace(/(?<=.)\/+$/, ''),
    )
    .filter(Boolean);
  if (paths.length === 0) return 'Give a file or a folder.';
  if (paths.some((path) => /^(\/|[a-z]:\/)/i.test(path)))
    return 'Give each path relative to the project file, such as postProcessing/walls.';

  const range = FRAMES.exec(fields.frames.trim());
  const frames = range && { first: +range[1], last: +range[2], skip: +(range[3] ?? 1) };
  if (fields.frames.trim() && (!frames || frames.last < frames.first))
    return 'Give the frames as first-last, counted from 0; add /2 to take every second one.';
  if (!/^\d{0,15}$/.test(fields.trim.trim())) return 'Give the frames to trim as a whole number.';

  const [variables, timeColumn] = [splitNames(fields.variables), fields.timeColumn.trim()];
  return {
    paths,
    dataset: fields.dataset.trim(),
    reading: {
      ...node?.reading,
      variables: variables.length > 0 ? variables : undefined,
      frames: frames ?? undefined,
      timeColumn: timeColumn === 'none' ? '' : timeColumn || undefined,
      timeUnit: fields.timeUnit.trim() || undefined,
    },
    corrections: { ...node?.corrections, trim: Number(fields.trim) || undefined },
  };
}
