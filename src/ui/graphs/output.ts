import type { CurveTable } from '../../core/explore/table-tasks';
import { isCancellation } from '../../core/jobs/queue';
import type { Curve } from '../../viz/plots/curve';
import type { Report } from '../../viz/plots/report';
import { download } from '../output/download';
import { jobs } from '../state/jobs.svelte';

async function imageOf(report: Report, format: 'svg' | 'png'): Promise<Blob> {
  const { reportImage } = await import('../../viz/plots/plot');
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

/** Every sample, whatever the zoom. */
export async function saveNumbers(report: Report): Promise<void> {
  const { curves, x, y, heat } = report.figure;
  try {
    const chunks = await jobs.submit({
      label: 'Writing the numbers',
      atOnce: true,
      work(job) {
        if (!heat) return job.run('spellCurves', { xTitle: x.title, curves: curves.map(columnOf) });
        const titles = [x.title, y.title, heat.title];
        return job.run('spellHeat', { titles, heat: heat.cells, conversion: heat.conversion });
      },
    }).result;
    download(new Blob(chunks as BlobPart[], { type: 'text/csv' }), fileName(report, 'csv'));
  } catch (error) {
    if (!isCancellation(error)) throw error;
  }
}

function columnOf({ name, unit, basis, series, edges }: Curve): CurveTable['curves'][number] {
  const measure = [unit, basis].filter(Boolean).join(' ');
  return { title: measure ? `${name} (${measure})` : name, series, edges };
}
