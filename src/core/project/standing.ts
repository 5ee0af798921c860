import { completed, isCurrent, joined, merged } from './fingerprints';
import type { Fingerprints } from './fingerprints';
import { needsOf } from './needs';
import { isJobNode } from './nodes';
import type { DataNode, MeasurementNode, Project } from './nodes';
import type { Stamp } from './output';
import { allNodes, childrenOf } from './tree';

/** How a node stands, apart from any job that is working on it. */
export interface Standing {
  status: 'waiting for input' | 'not run' | 'done' | 'out of date';
  /** Whether its files are at hand, or each of its inputs is up to date or could be run. */
  runnable: boolean;
  /** With `fingerprint`, the stamp that an output must carry to be up to date. */
  signature: string;
  fingerprint?: string;
}

/** What is known of a measurement's files. They may have been seen before, and not be at hand. */
export interface Files {
  fingerprint?: string;
  atHand: boolean;
}

export function standingsOf(
  project: Project,
  outputs: ReadonlyMap<string, Stamp>,
  filesOf: (measurement: MeasurementNode) => Files,
): Map<string, Standing> {
  const standings = new Map<string, Standing>();
  const passedOn = new Map<string, Fingerprints>();
  const isAtHand = ({ id }: DataNode): boolean =>
    Boolean(standings.get(id)?.runnable) || standings.get(id)?.status === 'done';

  for (const { node, inputs, signature } of needsOf(project).values()) {
    const files = node.kind === 'measurement' ? filesOf(node) : undefined;
    const runnable = files ? files.atHand : inputs.every(isAtHand);
    const fingerprints: Fingerprints = files
      ? new Map([[node.id, files.fingerprint]])
      : merged(inputs.flatMap(({ id }) => passedOn.get(id) ?? []));
    const output = outputs.get(node.id);
    let status: Standing['status'] = runnable ? 'not run' : 'waiting for input';
    if (output) status = isCurrent(output, signature, fingerprints) ? 'done' : 'out of date';
    standings.set(node.id, { status, runnable, signature, fingerprint: joined(fingerprints) });
    passedOn.set(node.id, completed(fingerprints, output));
  }

  for (const node of allNodes(project)) {
    const views = childrenOf(node).filter((child) => !isJobNode(child));
    for (const { id } of views) standings.set(id, standings.get(node.id) as Standing);
  }
  return standings;
}
