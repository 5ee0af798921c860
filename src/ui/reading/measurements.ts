// From what a drop held to the project's measurements.

import type { FileHandle } from '../../core/import/file-handle';
import { readsAll } from '../../core/import/summary';
import type { ReadChoice, Summary } from '../../core/import/summary';
import type { Dataset } from '../../core/model/dataset';
import type { MeasurementNode } from '../../core/project/nodes';
import { dataOutput } from '../../core/project/output';
import { filesAt, pathsFor } from '../../core/project/paths';
import { fingerprintOf, signatureOf } from '../../core/project/signature';
import { add } from '../project/editing';
import { measurementsOf } from '../../core/project/tree';
import { randomName } from '../../core/store/storage';
import type { Session } from '../session/session.svelte';

export function addMeasurement(
  session: Session,
  { summary, choice, dataset }: { summary: Summary; choice: ReadChoice; dataset: Dataset },
  drop: FileHandle[],
): MeasurementNode {
  const node: MeasurementNode = {
    kind: 'measurement',
    id: randomName(),
    name: summary.name.trim() || 'measurement',
    paths: pathsFor(summary.files, drop),
    dataset: summary.name,
    reading: choice,
    corrections: {},
    children: [],
  };
  session.links.set(node, drop);
  const fingerprint = session.links.of(node)?.fingerprint ?? '';
  session.setOutput(node.id, dataOutput(dataset, { signature: signatureOf([node]), fingerprint }));
  return add(session, node);
}

/** The measurement that holds all of these very files already. It gets them back as its link. */
export function alreadyRead(
  session: Session,
  summary: Summary,
  drop: FileHandle[],
): { node: MeasurementNode; dataset: Dataset } | undefined {
  const paths = pathsFor(summary.files, drop);
  const fingerprint = fingerprintOf(filesAt(paths, drop));
  for (const node of measurementsOf(session.project)) {
    const output = session.dataOf(node.id);
    if (output?.fingerprint !== fingerprint || node.dataset !== summary.name) continue;
    if (session.links.set(node, drop) && readsAll(node.reading))
      return { node, dataset: output.dataset };
  }
  return undefined;
}
