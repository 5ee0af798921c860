// Stored outputs carry these texts, so a change to how they are made would put all out of date.

import type { FileHandle } from '../import/file-handle';
import { isDataNode } from './nodes';
import type { ProjectNode } from './nodes';

/**
 * Of all that decides the last node's output, given the nodes from its root down. A node's
 * own corrections change how its output is seen, so they count only for what lies below it. Paths
 * do not count: the files themselves do, by their fingerprint. Nor do the ids in a `with` setting:
 * `others` has, by the id of its node, what they stand for.
 */
export function signatureOf(lineage: ProjectNode[], others?: Map<string, unknown>): string {
  const above = lineage.slice(0, -1).filter(isDataNode);
  const recipes = lineage.map((node) => recipeOf(node, others?.get(node.id)));
  return digest([recipes, above.map(({ corrections }) => corrections)]);
}

/** Changes when a file is added, removed or written again, but not when its folder is moved. */
export function fingerprintOf(files: FileHandle[]): string {
  const lines = files.map(
    ({ path, size, modified }) => `${path.split('/').at(-1)} ${size} ${modified ?? 0}`,
  );
  return digest(lines.sort());
}

function recipeOf(node: ProjectNode, others: unknown): unknown {
  if (node.kind === 'measurement') return [node.dataset, node.reading];
  if (node.kind === 'calculation')
    return [node.function, others ? { ...node.settings, with: others } : node.settings];
  if (node.kind === 'view') return null;
  // An export of many files has its name written into them.
  return [node.format, node.name, ...(node.answers ? [node.answers] : [])];
}

/** JSON in which the order of keys and empty lists make no difference. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_, member: unknown) => {
    if (typeof member !== 'object' || member === null || Array.isArray(member)) return member;
    const entries = Object.entries(member).filter(
      ([, inner]) => !Array.isArray(inner) || inner.length > 0,
    );
    return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

/** Two 32-bit multiplicative hashes: against accidents, not forgery. */
function digest(value: unknown): string {
  const text = canonical(value);
  return [0x01000193, 0x5bd1e995]
    .map((prime) => {
      let hash = 0x811c9dc5;
      for (let at = 0; at < text.length; at++) {
        hash = Math.imul(hash ^ text.charCodeAt(at), prime);
        hash ^= hash >>> 15;
      }
      return (hash >>> 0).toString(16).padStart(8, '0');
    })
    .join('');
}
