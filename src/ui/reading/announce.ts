import type { ImportReport } from '../../core/import/import-files';
import type { PassedOver } from '../../core/import/scan-task';
import type { Dataset } from '../../core/model/dataset';
import { formatCount } from '../../core/model/format-number';
import { describePoints, describeRows } from '../data/describe';
import { jobs } from '../services/jobs.svelte';
import { messages } from '../services/messages.svelte';

/** Says what a drop held, unless it was plainly the one dataset that is now on the stage. */
export function announce({ failures, passedOver }: ImportReport, opened: Dataset[]): void {
  const unread = byReason(passedOver.filter(({ known }) => known));
  const irrelevant = byReason(passedOver.filter(({ known }) => !known));
  if (opened.length === 0) {
    const details = [...failures, ...unread, ...irrelevant];
    if (details.length === 0) details.push('There were no data files among what was opened.');
    messages.add({ kind: 'fault', title: 'Nothing could be opened', details });
    return;
  }
  if (failures.length > 0) {
    messages.add({ kind: 'fault', title: 'Some files could not be opened', details: failures });
  }
  if (opened.length === 1 && passedOver.length === 0) return;
  const others =
    passedOver.length > 0
      ? `, and passed over ${formatCount(passedOver.length, 'other file')}`
      : '';
  const found = opened.map(
    (dataset) =>
      `${dataset.name}: ${dataset.format}, ${describePoints(dataset)}, ${describeRows(dataset)}.`,
  );
  const title = `Found ${formatCount(opened.length, 'dataset')}${others}`;
  const details = [...found, ...unread, ...irrelevant];
  for (const line of [title, ...details]) jobs.log.write(line);
  messages.add({ kind: 'notice', title, details, passing: unread.length === 0 });
}

/** A line for each reason, since a solver's case has hundreds of files with the same one. */
function byReason(files: PassedOver[]): string[] {
  const groups = new Map<string, { path: string; count: number }>();
  for (const { path, reason } of files) {
    const group = groups.get(reason) ?? { path, count: 0 };
    groups.set(reason, { ...group, count: group.count + 1 });
  }
  return [...groups].map(
    ([reason, { path, count }]) =>
      `${path}${count > 1 ? ` and ${formatCount(count - 1)} more` : ''}: ${reason}`,
  );
}
