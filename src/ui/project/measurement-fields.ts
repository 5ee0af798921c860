// A measurement's parameters as the text of its dialog's fields, and back.

import { parseChoice } from '../../core/import/choice-text';
import type { ChoiceText } from '../../core/import/choice-text';
import type { ReadChoice } from '../../core/import/summary';
import { isInputError } from '../../core/model/input-error';
import { joinNames } from '../../core/model/typed-text';
import type { MeasurementNode } from '../../core/project/nodes';

type Fields = ChoiceText & Record<'paths' | 'dataset' | 'timeColumn' | 'timeUnit' | 'trim', string>;
type Parameters = Pick<MeasurementNode, 'paths' | 'dataset' | 'reading' | 'corrections'>;

export const LABELS: Record<keyof ChoiceText, string> = {
  variables: 'Variables',
  frames: 'Frames',
  crop: 'Crop box',
  subsample: 'Subsample',
};

export function fieldsOf(node?: MeasurementNode): Fields {
  const {
    variables = [],
    frames,
    crop,
    subsample,
    timeColumn,
    timeUnit = '',
  } = node?.reading ?? {};
  const skip = frames && frames.skip > 1 ? `/${frames.skip}` : '';
  return {
    paths: node?.paths.join('\n') ?? '',
    dataset: node?.dataset ?? '',
    variables: joinNames(variables),
    frames: frames ? `${frames.first}-${frames.last}${skip}` : '',
    crop: crop ? [...crop.min, ...crop.max].join(', ') : '',
    subsample: subsample ? String(subsample) : '',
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

  let choice: ReadChoice;
  try {
    choice = parseChoice(fields, (key) => LABELS[key]);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return error.message;
  }
  if (!/^\d{0,15}$/.test(fields.trim.trim())) return 'Give the frames to trim as a whole number.';

  const timeColumn = fields.timeColumn.trim();
  return {
    paths,
    dataset: fields.dataset.trim(),
    reading: {
      ...node?.reading,
      ...choice,
      timeColumn: timeColumn === 'none' ? '' : timeColumn || undefined,
      timeUnit: fields.timeUnit.trim() || undefined,
    },
    corrections: { ...node?.corrections, trim: Number(fields.trim) || undefined },
  };
}
