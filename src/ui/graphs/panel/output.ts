import { isStored, seriesLength } from '../../../core/explore/series';
import type { CurveTable } from '../../../core/export/graph-tasks';
import { isCancellation } from '../../../core/jobs/queue';
import { formatCount } from '../../../core/model/format-number';
import { InputError } from '../../../core/model/input-error';
import { spanLength } from '../../../core/store/matrix';
import type { Curve } from '../../../viz/plots/curve';
import type { Figure } from '../../../viz/plots/figure';
import type { Report } from '../../../viz/plots/report';
import { framesOn } from '../../../viz/plots/thin';
import { download } from '../../services/download';
import { jobs } from '../../services/jobs.svelte';
import { messages } from '../../services/messages.svelte';

/** Of long records. The file is made in memory, and takes about 20 bytes for each. */
const MOST_SAVED_SAMPLES = 2 ** 23;

async function imageOf(report: Report, format: 'svg' | 'png'): Promise<Blob> {
  const { reportImage } = await import('../../../viz/plots/plot');
  return reportImage(report, format);
}

function fileName({ title }: Report, extension: string): string {
  return `${title.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '')}.${extension}`;
}

export async function saveImage(report: Report, format: 'svg' | 'png'): Promise<void> {
  download(await imageOf(report, format), fileName(report, format));
}

export async function copyImage(report: Report): Promise<void> {
  if (!navigator.clipboard) throw new Error('The clipboard needs HTTPS. Save a PNG instead.');
  // The item is given a promise, because Safari allows the write only during the click itself.
  await navigator.clipboard.write([new ClipboardItem({ 'image/png': imageOf(report, 'png') })]);
}

/** From a frame that holds nothing else, so that the page has only the figure on it. */
export async function printImage(report: Report): Promise<void> {
  const url = URL.createObjectURL(await imageOf(report, 'svg'));
  const frame = document.body.appendChild(document.createElement('iframe'));
  frame.className = 'visually-hidden';
  frame.title = report.title;
  const page = frame.contentWindow;
  if (!page) throw new Error('The browser gave no page to print from.');
  const image = page.document.body.appendChild(page.document.createElement('img'));
  image.style.width = '100%';
  image.src = url;
  await image.decode();
  page.addEventListener('afterprint', () => {
    URL.revokeObjectURL(url);
    setTimeout(() => frame.remove());
  });
  page.print();
}

/** Every sample, whatever the zoom; but of records too long for that, every sample on show. */
export async function saveNumbers(report: Report): Promise<void> {
  const { x, y, heat } = report.figure;
  const curves = savedCurves(report.figure);
  try {
    const chunks = await jobs.submit({
      label: 'Writing the numbers',
      atOnce: true,
      work(job) {
        if (!heat) return job.run('spellCurves', { xTitle: x.title, curves });
        const titles = [x.title, y.title, heat.title];
        return job.run('spellHeat', { titles, heat: heat.cells, conversion: heat.conversion });
      },
    }).result;
    download(new Blob(chunks as BlobPart[], { type: 'text/csv' }), fileName(report, 'csv'));
    if (curves.some(({ rows }) => rows)) {
      const details = ['The whole record is too long for one table.'];
      messages.add({ kind: 'notice', title: 'Only the frames on show were saved', details });
    }
  } catch (error) {
    if (!isCancellation(error)) throw error;
  }
}

function savedCurves({ curves, x }: Figure): CurveTable['curves'] {
  const whole = curves.flatMap(columnsOf);
  const long = curves.map(({ series }) => series).filter(isStored);
  if (long.reduce((sum, series) => sum + seriesLength(series), 0) <= MOST_SAVED_SAMPLES)
    return whole;
  const shown = long.reduce((sum, series) => sum + spanLength(framesOn(series, x)), 0);
  if (shown > MOST_SAVED_SAMPLES) {
    throw new InputError(
      `The graph shows ${formatCount(shown, 'sample')}, and its table can hold ${formatCount(MOST_SAVED_SAMPLES)}. Zoom in to save the frames on show, or export the dataset.`,
    );
  }
  return whole.map((curve) =>
    isStored(curve.series) ? { ...curve, rows: framesOn(curve.series, x) } : curve,
  );
}

/** The curve, and then its confidence limits if it has any. */
function columnsOf({ name, unit, basis, series, edges, limits }: Curve): CurveTable['curves'] {
  const measure = [unit, basis].filter(Boolean).join(' ');
  const titled = (text: string): string => (measure ? `${text} (${measure})` : text);
  const own = { title: titled(name), series, edges };
  if (!limits || isStored(series)) return [own];
  const sides = ['lower', 'upper'].map((side, at) => ({
    title: titled(`${name}: ${side} 95% limit${limits.isBound ? ' at its widest' : ''}`),
    series: {
      ...series,
      values: series.values.map((value, index) => limits.around(value, index)[at]),
    },
    edges,
  }));
  return [own, ...sides];
}
