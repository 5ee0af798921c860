import type { Job } from '../jobs/pool';
import type { Dataset } from '../model/dataset';
import { InputError } from '../model/input-error';
import { distinctNotes } from '../model/note';
import type { Note } from '../model/note';
import { joinNames } from '../model/typed-text';
import { requireRoom } from '../store/room';
import { fillGroup } from '../store/storage';
import { othersInForce } from './others';
import type { Settings } from './parameter';
import { factsNote, idleNotes, inheritedNotes, originOf, RESULT_FORMAT } from './provenance';
import { SMALLER_RESULT } from './result-size';
import { parseSettings, settingsInForce } from './schema';
import type { Prepared, Sources, WholeCalculation } from './whole-calculation';

/** The settings that have an effect, and the datasets that they name. */
type InForce = Sources & { settings: Settings };

/** All the checks, and no more. */
export async function prepareWhole(
  job: Job,
  calculation: WholeCalculation,
  given: Settings,
  sources: Sources,
): Promise<Prepared> {
  return prepare(job, calculation, inForce(calculation, given, sources));
}

export async function calculateWhole(
  job: Job,
  calculation: WholeCalculation,
  given: Settings,
  sources: Sources,
): Promise<Dataset> {
  const request = inForce(calculation, given, sources);
  const { settings, source, others } = request;
  const idle = idleNotes(given, settings);
  const prepared = await prepare(job, calculation, request);
  await requireRoom(job.storage, 'The result', prepared.bytes, SMALLER_RESULT);
  // A project names the others by their ids, which mean nothing in a result file.
  if (others.length > 0) settings.with = joinNames(others.map(({ name }) => name));

  return fillGroup(job.storage, 'result', async (group) => {
    const made = await prepared.run(job, group);
    return {
      references: source.references,
      ...made,
      name: `${source.name} ${calculation.name}`.trim(),
      group,
      format: RESULT_FORMAT,
      origin: originOf(calculation.name, settings, source),
      notes: distinctNotes([
        ...[source, ...others].flatMap(inheritedNotes),
        ...idle,
        ...(prepared.notes ?? []),
        ...prepared.warnings.map((text): Note => ({ kind: 'caution', text })),
        ...factsNote(prepared.facts),
        ...made.notes,
      ]),
    };
  });
}

function inForce(calculation: WholeCalculation, given: Settings, sources: Sources): InForce {
  const { source } = sources;
  const objection = calculation.objectTo?.(source);
  if (objection) throw new InputError(`${source.name}: ${objection}`);
  const settings = settingsInForce(calculation, given, source);
  return { settings, source, others: othersInForce(calculation, settings, sources.others) };
}

function prepare(
  job: Job,
  calculation: WholeCalculation,
  { settings, source, others }: InForce,
): Promise<Prepared> {
  return calculation.prepare(job, parseSettings(calculation, settings, source), { source, others });
}
