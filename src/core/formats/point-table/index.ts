import { isInputError } from '../../model/input-error';
import type { Format, Recording } from '../format';
import { openEach } from '../text/open';
import { readSteps } from './read';
import { toRecording, type PointLayout, type PointStep } from './recording';
import { samplePoints } from './sample';
import { findSequences } from './sequences';
import { openSource } from './source';

/** Text with a row for each point: a file for each frame, or one long table with a time column. */
export const pointTable: Format<PointLayout, PointStep> = {
  name: 'Table of points',

  recognises: (head, path) => samplePoints(head, path) !== undefined,

  async scan(recognised, files) {
    const { opened, failures } = await openEach(recognised, openSource);
    const recordings: Recording<PointLayout, PointStep>[] = [];
    for (const sequence of findSequences(opened)) {
      try {
        recordings.push(await toRecording(sequence, files));
      } catch (error) {
        if (!isInputError(error)) throw error;
        failures.push(error.message);
      }
    }
    return { recordings, companions: [], failures };
  },

  read: readSteps,
};
