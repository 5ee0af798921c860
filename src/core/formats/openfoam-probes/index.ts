import { fileError } from '../../model/input-error';
import type { Note } from '../../model/note';
import type { Format } from '../format';
import { fileName } from '../source';
import { decode, detectEncoding } from '../text/encoding';
import { splitLines } from '../text/lines';
import { openEach } from '../text/open';
import { isComment } from '../text/spaced-rows';
import { objectFolder } from './folders';
import { parseHeader } from './header';
import { mergeFields, type ProbeLayout } from './merge';
import type { Stretch } from './pieces';
import { openProbeFile, type ProbeFile } from './probe-file';
import { toRecording, type ProbeRecording } from './recording';
import { groupFields, type Field } from './sets';

/** What OpenFOAM's `probes` function object writes: a file for each field, a row for each time. */
export const openfoamProbes: Format<ProbeLayout, Stretch[]> = {
  name: 'OpenFOAM probes',

  recognises(head) {
    const encoding = detectEncoding(head);
    if (!isComment(decode(head.subarray(0, 64), encoding))) return false;
    return parseHeader(splitLines(head, encoding)) !== undefined;
  },

  async scan(recognised) {
    const { opened, failures } = await openEach(recognised, openProbeFile);
    const recordings: ProbeRecording[] = [];
    for (const [folder, files] of Map.groupBy(opened, (file) =>
      objectFolder(file.text.file.path),
    )) {
      const groups = groupFields(files);
      const empty = files.filter((file) => file.lastRows.length === 0);
      if (groups.length === 0)
        failures.push(...empty.map((file) => emptyFileMessage(file.text.file.path)));
      const setName = fileName(folder) || (files.length > 1 ? 'probes' : nameOf(files[0]));
      for (const fields of groups) {
        const recording = await toRecording(groupName(setName, fields, groups), fields);
        recording.notes.push(...setNotes(empty, groups.length));
        recordings.push(recording);
      }
    }
    return { recordings, companions: [], failures };
  },

  async *read(layout, pieces, files, note) {
    for (const piece of pieces) yield* mergeFields(layout, piece, files, note);
  },
};

function nameOf(file: ProbeFile): string {
  return fileName(file.text.file.path);
}

/** A set that had to be split is told apart by its fields, or else by when each part starts. */
function groupName(setName: string, fields: Field[], groups: Field[][]): string {
  if (groups.length === 1) return setName;
  const list = (group: Field[]): string => group.map(([run]) => run.original).join(', ');
  const shared = groups.some((other) => other !== fields && list(other) === list(fields));
  return `${setName} (${list(fields)}${shared ? ` from ${fields[0][0].startTime} s` : ''})`;
}

export function emptyFileMessage(path: string): string {
  const remedy = 'Open it again once the solver has written some time steps.';
  return fileError(path, 'The file has a header but no whole rows.', remedy).message;
}

function setNotes(empty: ProbeFile[], groups: number): Note[] {
  const notes = empty.map((file): Note => ({
    kind: 'skipped',
    text: `${file.text.file.path} has no rows.`,
  }));
  if (groups > 1) {
    const text = `The files of this probe set differ in their probes or times, so they make ${groups} datasets.`;
    notes.push({ kind: 'assumed', text });
  }
  return notes;
}
