import type { FileHandle } from '../../core/import/file-handle';
import type { MeasurementNode } from '../../core/project/nodes';
import { filesAt, pathsFor, relocate, topOf } from '../../core/project/paths';
import { measurementsOf, updateNode } from '../../core/project/tree';
import { messages } from '../services/messages.svelte';
import type { Session } from '../session/session.svelte';

/**
 * Points measurements at their counterparts among some files, as one step of undo, and reads those
 * that are not up to date. Returns the ones that were found.
 */
export function relink(
  session: Session,
  nodes: MeasurementNode[],
  drop: FileHandle[],
): MeasurementNode[] {
  const moves = nodes.flatMap((node) => {
    const paths = relocate(node.paths, drop);
    return paths ? { node, paths } : [];
  });
  // Two runs in one project have the same files within them, and must not both become this one.
  const clear = moves.filter(
    ({ node, paths }) =>
      same(node.paths, paths) ||
      !moves.some((other) => same(other.paths, paths) && !same(other.node.paths, node.paths)),
  );
  return link(session, clear, drop);
}

/** The same for one measurement, which takes whatever was chosen if its own paths are not there. */
export function relinkOne(session: Session, node: MeasurementNode, drop: FileHandle[]): void {
  const paths =
    relocate(node.paths, drop) ??
    pathsFor(
      drop.map(({ path }) => path),
      drop,
    );
  link(session, [{ node, paths }], drop);
}

export function relinkAll(session: Session, drop: FileHandle[]): void {
  const measurements = measurementsOf(session.project);
  const found = new Set(relink(session, measurements, drop).map(({ id }) => id));
  const details = measurements
    .filter(({ id }) => !found.has(id))
    .map(({ name, paths }) => `${name} (${paths.join(', ')}) is as it was. Relink it on its own.`);
  if (details.length > 0)
    messages.add({ kind: 'fault', title: 'Not every measurement was found there', details });
}

/** Gives a drop to the measurements that wait for files. Returns what is left of it for opening. */
export function feedWaiting(session: Session, drop: FileHandle[]): FileHandle[] {
  const waiting = measurementsOf(session.project).filter(({ id }) => {
    const standing = session.standings.get(id);
    return standing?.status !== 'done' && !standing?.runnable;
  });
  const fed = relink(session, waiting, drop);
  if (fed.length === 0) return drop;
  messages.add({
    kind: 'notice',
    title: `The project’s files were found for ${fed.map(({ name }) => name).join(', ')}`,
    details: fed.map(({ name, paths }) => `${name}: ${paths.join(', ')}`),
    action: fed.some(({ children }) => children.length > 0)
      ? { label: 'Run all', run: () => session.runner.startMissing() }
      : undefined,
  });
  const used = new Set(fed.flatMap(({ paths }) => filesAt(paths, drop)).map(topOf));
  return drop.filter((file) => !used.has(topOf(file)));
}

function same(paths: string[], others: string[]): boolean {
  return paths.join('\n') === others.join('\n');
}

function link(
  session: Session,
  moves: { node: MeasurementNode; paths: string[] }[],
  drop: FileHandle[],
): MeasurementNode[] {
  let { project } = session;
  const linked = moves.map(({ node, paths }) => {
    if (!same(paths, node.paths)) project = updateNode(project, node, { paths });
    session.links.set({ ...node, paths }, drop);
    return { ...node, paths };
  });
  if (project !== session.project) session.edit('Relink', project);
  // The files may be others even though their paths are the same.
  session.runner.stopOutdated();
  session.runner.startMissing(linked);
  return linked;
}
