import { formatNumber, withUnit } from '../../core/model/format-number';
import { download } from '../services/download';
import { rangeLabel } from '../state/band-label';
import { pool } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';
import type { Take } from './audition.svelte';

/** "8 times as fast", or "1/4 as fast". */
function speedOf(octaves: number): string {
  return octaves > 0 ? `${2 ** octaves} times as fast` : `1/${2 ** -octaves} as fast`;
}

/** What is heard, at the gain that it shares with the other side, but whatever the volume. */
export async function saveTake(take: Take, fullScale: number, stem: string): Promise<void> {
  const { samples, unit, variable, doubt, band, octaves } = take;
  const remarks = [
    'This is a loop for listening, repeated, and not the record itself.',
    ...(band ? [`It is band-passed to ${rangeLabel(band)} of the record.`] : []),
    ...(octaves
      ? [`It plays ${speedOf(octaves)} as the record, which moves every frequency.`]
      : []),
  ];
  const legend = { fullScale, unit, variable, doubt, remarks };
  try {
    const pieces = await pool.run({ priority: 'interactive' }, (job) =>
      job.run('packLoop', { samples, legend }),
    );
    const name = [stem, band && rangeLabel(band), octaves && `x${2 ** octaves}`];
    download(
      new Blob(pieces as BlobPart[], { type: 'audio/wav' }),
      `${name.filter(Boolean).join(' ')}.wav`,
    );
    const scale = withUnit(formatNumber(fullScale), unit) + (doubt ? ` (${doubt})` : '');
    messages.add({
      kind: 'notice',
      title: `In the WAV file, full scale is ${scale}`,
      details: ['Its comment says so too, and Eddyscope reads the level back from that.'],
    });
  } catch (error) {
    messages.report('The sound could not be saved', error);
  }
}
