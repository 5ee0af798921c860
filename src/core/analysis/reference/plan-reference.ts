import type { Dataset } from '../../model/dataset';
import { formatCount, formatNumber } from '../../model/format-number';
import { WINDOWED_TWICE } from '../../model/note';
import type { Note } from '../../model/note';
import { nyquist } from '../../signal/bands';
import { SINC_EDGE } from '../../signal/resample-sinc';
import type { Places } from '../../signal/resample-sinc';
import type { Fact, ReferenceFacts } from '../calculation';
import { planFrames } from '../frames';
import type { FramePlan } from '../frames';
import type { Input } from '../inputs';
import { SettingError } from '../parameter';
import { inheritedNotes } from '../provenance';
import { requireStep } from '../requirements';
import type { CommonValues } from '../schema';
import { commonFrames, interval, needsResampling, placesOn } from './align';
import type { Clock } from './align';
import { chooseChannel } from './choose';
import type { Channel } from './choose';
import type { ReferenceValues } from './parameters';
import { travelTimes } from './travel';

type Values = ReferenceValues & CommonValues;

export interface ReferencePlan {
  channel: Channel;
  clock: Clock;
  /** In seconds, as set. */
  delay: number;
  isInSource: boolean;
  /** Where the source's frames lie among its own. Null if it is simply read and thinned like them. */
  places: Places | null;
  /** The source's, cut to the time that the two have in common. */
  frames: FramePlan;
  about: ReferenceFacts;
  facts: Fact[];
  warnings: string[];
  notes: Note[];
}

export function planReference(
  values: Values,
  source: Dataset,
  other: Dataset | undefined,
  inputs: Input[],
): ReferencePlan {
  const { delay } = values;
  const channel = chooseChannel(values, other ?? source, other ? undefined : inputs);
  const step = requireStep(
    { ...source.time, step: values.timeStep ?? source.time.step },
    'A cross-spectrum',
  );
  const own = { ...source.time, step };
  const notes = [...(other ? inheritedNotes(other) : []), ...channel.notes];
  const clock = other ? clockOf(other, values.referenceStep, own, notes) : own;
  const facts = [{ label: 'Reference', text: channel.name }];
  const warnings = other?.windowed && !source.windowed ? [`Reference: ${WINDOWED_TWICE}`] : [];

  let frames = planFrames(values, source.time);
  let places: Places | null = null;
  let highest: number | undefined;
  if (other || delay !== 0) {
    const { span } = frames.selection;
    const chosen = { frames: span.end - span.start, start: own.start + span.start * step, step };
    const common = commonFrames(chosen, clock, delay, channel.name);
    const [first, last] = [span.start + common.start, span.start + common.end - 1];
    frames = planFrames({ ...values, first, last }, source.time);
    const time = { ...frames.time, step: step * values.skip };
    places = placesOn(time, clock, delay);
    const isCut = last - first + 1 < chosen.frames;
    facts.push({ label: 'Aligned', text: alignment(places, clock, delay, isCut && time) });

    const edge = SINC_EDGE * nyquist(Math.max(time.step, clock.step));
    // A slower reference holds nothing up there, and a faster one is only filtered less exactly.
    if (places.stride < SINC_EDGE) highest = edge;
    else if (needsResampling(places))
      warnings.push(`Above ${formatNumber(edge)} Hz, resampling the reference is not exact.`);
  }

  const travel = travelTimes(values, source, other, channel.point);
  const about = { unit: channel.unit, highest, travel };
  return {
    channel,
    clock,
    delay,
    isInSource: !other,
    places,
    frames,
    about,
    facts,
    warnings,
    notes,
  };
}

function clockOf({ name, time }: Dataset, given: number | null, own: Clock, notes: Note[]): Clock {
  const step = given ?? time.step;
  if (step !== null) return { ...time, step };
  if (time.frames !== own.frames) {
    throw new SettingError(
      'referenceStep',
      `The files of ${name} give no time step, and it has ${formatCount(time.frames, 'frame')} to the source's ${formatCount(own.frames)}. Give its time step.`,
    );
  }
  const text = `${name} has no times but as many frames as the source, and is taken to share its clock.`;
  notes.push({ kind: 'assumed', text });
  return own;
}

function alignment(places: Places, clock: Clock, delay: number, cut: Clock | false): string {
  const rate = `${formatNumber(1 / clock.step, 6)} Hz`;
  let method = 'the frames coincide';
  if (places.stride > 1.001) method = `the reference is low-passed and resampled from ${rate}`;
  else if (needsResampling(places)) method = `the reference is interpolated from ${rate}`;
  return [
    delay !== 0 && `a delay of ${formatNumber(delay, 6)} s is taken out`,
    method,
    cut && `only the common time is used, ${interval(cut)}`,
  ]
    .filter(Boolean)
    .join('; ');
}
