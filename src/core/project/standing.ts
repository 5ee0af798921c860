import { isJobNode } from './nodes';
import type { MeasurementNode, Project, ProjectNode } from './nodes';
import type { Stamp } from './output';
import { signatureOf } from './signature';
import { childrenOf } from './tree';

/** How a node stands, apart from any job that is working on it. */
export interface Standing {
  status: 'waiting for input' | 'not run' | 'done' | 'out of date';
  /** Whether its files, or an output above it that is up to date, are at hand. */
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

  function visit(above: ProjectNode[], node: ProjectNode, runnable: boolean, files?: string): void {
    const lineage = [...above, node];
    const signature = signatureOf(lineage);
    const output = outputs.get(node.id);
    let status: Standing['status'] = runnable ? 'not run' : 'waiting for input';
    if (output) {
      const current = output.signature === signature && (!files || output.fingerprint === files);
      status = current ? 'done' : 'out of date';
    }
    const standing = { status, runnable, signature, fingerprint: files };
    standings.set(node.id, standing);
    for (const child of childrenOf(node)) {
      if (!isJobNode(child)) standings.set(child.id, standing);
      else visit(lineage, child, runnable || status === 'done', files ?? output?.fingerprint);
    }
  }

  for (const measurement of project.measurements) {
    const { atHand, fingerprint } = filesOf(measurement);
    visit([], measurement, atHand, fingerprint);
  }
  return standings;
}
