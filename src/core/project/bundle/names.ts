// What the files in a results folder are called. docs/saved-files.md describes it.

import { safeName } from '../../export/file-names';
import { folderName } from '../../export/folder';
import { isJobNode } from '../nodes';
import type { JobNode, Project, ProjectNode } from '../nodes';
import { childrenOf } from '../tree';

export const LISTING_NAME = 'outputs.json';

/** Deeper nodes share a folder, so that paths stay within the 260 characters that Windows allows. */
const MOST_FOLDER_LENGTH = 120;

/** "runs/mirror.results" for "runs/mirror.eddyproj". */
export function resultsFolderOf(projectPath: string): string {
  return `${projectPath.replace(/(?<=[^/\\])\.[^./\\]*$/, '')}.results`;
}

/** The same for names that some file system would take for one. */
export function folded(path: string): string {
  return path.toLowerCase().toUpperCase().normalize();
}

/** By id, where each node's output belongs within the results folder. */
export function outputPaths(project: Project): Map<string, string> {
  const paths = new Map<string, string>();
  const taken = new Set([folded(LISTING_NAME)]);

  /** Returns the start of the paths of the node's children. */
  function place(node: JobNode, folder: string): string {
    const isExport = node.kind === 'export';
    const ending = `.${isExport ? extensionOf(node.format) : 'eddy'}`;
    const repeats = node.name.toLowerCase().endsWith(ending);
    const name = safeName(repeats ? node.name.slice(0, -ending.length) : node.name);
    for (let copy = 1; ; copy++) {
      const stem = copy > 1 ? `${name} ${copy}` : name;
      const [file, inner] = [stem + ending, isExport ? folderName(stem + ending) : stem];
      const claims = [file, inner].map((own) => folded(folder + own));
      if (claims.some((claim) => taken.has(claim))) continue;
      for (const claim of claims) taken.add(claim);
      paths.set(node.id, folder + file);
      return (folder + inner).length > MOST_FOLDER_LENGTH ? folder : `${folder}${inner}/`;
    }
  }

  function visit(nodes: ProjectNode[], folder: string): void {
    for (const node of nodes.filter(isJobNode)) visit(childrenOf(node), place(node, folder));
  }

  visit(project.roots, '');
  return paths;
}

/** An unknown format fails when it is run, but must not disturb the names of the others. */
function extensionOf(format: string): string {
  return /^[a-z\d]{1,8}$/.test(format) ? format : 'export';
}
