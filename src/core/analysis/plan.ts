import type { Against } from '../model/against';
import { bandCount, bandName } from '../model/band-table';
import type { BandTable } from '../model/band-table';
import type { Dataset } from '../model/dataset';
import { formatCount, formatNumber } from '../model/format-number';
import { WINDOWED_TWICE } from '../model/note';
import type { Note } from '../model/note';
import type { TimeAxis } from '../model/time-axis';
import { joinNames } from '../model/typed-text';
import type { SamplingSpec } from '../sampling/spec';
import type { Span } from '../store/matrix';
import { takesReference } from './calculation';
import type { Fact, Method, PointCalculation, Signal } from './calculation';
import { planFrames } from './frames';
import type { FrameSelection } from './frames';
import { planInputs } from './inputs';
import type { Input } from './inputs';
import { othersInForce } from './others';
import { SettingError } from './parameter';
import type { Settings } from './parameter';
import { averagesPoints } from './parameters/average';
import { selectsSurface } from './parameters/output-points';
import { idleNotes } from './provenance';
import { otherColumns } from './reference/choose';
import type { ReferenceValues } from './reference/parameters';
import { planReference } from './reference/plan-reference';
import type { ReferencePlan } from './reference/plan-reference';
import { pointCalculationNamed } from './registry';
import { requireStep } from './requirements';
import { samplingSpec } from './sampling-spec';
import { parseSettings, settingsInForce } from './schema';

export interface Request {
  function: string;
  settings: Settings;
}

/** All that follows from a request without touching the mesh or the values. */
export interface Plan {
  calculation: PointCalculation;
  /** Those in force, defaults included. */
  settings: Settings;
  /** The function's own parameters and its frames, from which a worker makes the same `method`. */
  values: Record<string, unknown>;
  signal: Signal;
  method: Method;
  inputs: Input[];
  frames: FrameSelection;
  reference?: ReferencePlan;
  /** The source's bands that are read. Each is treated on its own. */
  sourceBands: Span;
  sampling: SamplingSpec;
  /** What is averaged where an output point stands for several elements; null if none does. */
  average: 'powers' | 'signals' | null;
  result: Pick<Dataset, 'bands' | 'time' | 'timeless' | 'windowed' | 'scales' | 'against'>;
  facts: Fact[];
  warnings: string[];
  notes: Note[];
}

/** Throws `InputError` for settings that have no meaning. `others` are those that `with` names. */
export function planCalculation(dataset: Dataset, request: Request, others: Dataset[] = []): Plan {
  const calculation = pointCalculationNamed(request.function);
  const unwindowed = dataset.windowed && { window: 'none', width: 'max' };
  const columns = takesReference(calculation) && otherColumns(request.settings, dataset);
  const given = { ...unwindowed, ...request.settings, ...columns };
  const settings = settingsInForce(calculation, given, dataset);
  const idle = idleNotes(request.settings, settings);
  const all = parseSettings(calculation, settings, dataset);

  const { inputs, scales, notes } = planInputs(all, dataset);
  const other = othersInForce(calculation, settings, others).at(0);
  // A project names it by its id, which means nothing in a result file.
  if (other) settings.with = joinNames([other.name]);
  const reference = takesReference(calculation)
    ? planReference(all as typeof all & ReferenceValues, dataset, other, inputs)
    : undefined;
  const frames = reference?.frames ?? planFrames(all, dataset.time);
  if (all.derivative) requireStep(frames.time, 'A time derivative');
  const signal = { ...frames.time, timeScale: scales?.time, reference: reference?.about };
  const values = Object.fromEntries(
    Object.keys(calculation.parameters).map((key) => [key, all[key]]),
  );
  const method = calculation.prepare(values, signal);

  const sourceBands = chooseSourceBands(dataset.bands, all.sourceBand, method);
  const still: TimeAxis = { frames: 1, start: frames.time.start, step: null };
  const chance = method.chance?.();
  // A selection from such a result is still one, but a spectrum of it is not.
  const inherited = method.bands ? undefined : dataset.against;
  const result = {
    bands: method.bands ?? (dataset.bands && sliceBands(dataset.bands, sourceBands)),
    time: method.time ?? still,
    timeless: method.time === null || dataset.timeless,
    windowed: method.time ? dataset.windowed : undefined,
    scales,
    against: reference ? { name: reference.channel.name, chance } : inherited,
  };

  let average: Plan['average'] = null;
  if (averagesPoints(settings))
    average = method.fromPower && all.average === 'powers' ? 'powers' : 'signals';
  notes.push(...(reference?.notes ?? []), ...idle);
  if (dataset.windowed && (settings.window ?? 'none') !== 'none')
    notes.push({ kind: 'caution', text: WINDOWED_TWICE });

  return {
    calculation,
    settings,
    values,
    signal,
    method,
    inputs,
    frames: frames.selection,
    reference,
    sourceBands,
    sampling: samplingSpec(all, selectsSurface(settings, dataset)),
    average,
    result,
    facts: [
      ...(reference?.facts ?? []),
      ...frames.facts,
      ...(method.facts ?? []),
      ...chanceFacts(chance),
    ],
    warnings: [...(reference?.warnings ?? []), ...frames.warnings, ...(method.warnings ?? [])],
    notes,
  };
}

function chanceFacts(chance: Against['chance']): Fact[] {
  if (!chance) return [];
  const sorted = chance.toSorted(([one], [other]) => one - other);
  const text = [...new Set([sorted[0], sorted[sorted.length - 1]])]
    .map(([bins, level]) => `${formatNumber(level, 3)} in ${formatCount(bins, 'bin')}`)
    .join(', down to ');
  return [{ label: 'Chance exceeds, 5% of the time', text }];
}

function chooseSourceBands(
  bands: BandTable | undefined,
  frequency: number | null,
  method: Method,
): Span {
  const count = bandCount(bands);
  if (!bands || (frequency === null && (count === 1 || !method.bands)))
    return { start: 0, end: count };

  const known = `The source's bands run from ${bandName(bands, 0)} to ${bandName(bands, count - 1)}.`;
  if (frequency === null) {
    throw new SettingError(
      'sourceBand',
      `This function makes bands of its own, so it needs one source band. ${known}`,
    );
  }
  // Bands from a list may overlap, and then the one centred nearest is meant.
  const distance = (band: number): number => Math.abs(bands.centre[band] - frequency);
  const [band] = [...bands.centre.keys()]
    .filter((index) => bands.low[index] <= frequency && frequency <= bands.high[index])
    .sort((a, b) => distance(a) - distance(b));
  if (band === undefined)
    throw new SettingError('sourceBand', `No band holds ${frequency} Hz. ${known}`);
  return { start: band, end: band + 1 };
}

function sliceBands(
  { division, low, centre, high, nominal, bins, cut }: BandTable,
  { start, end }: Span,
): BandTable {
  return {
    division,
    low: low.slice(start, end),
    centre: centre.slice(start, end),
    high: high.slice(start, end),
    nominal: nominal.slice(start, end),
    bins: bins.slice(start, end),
    cut: cut.slice(start, end),
  };
}
