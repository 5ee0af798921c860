import { SvelteMap } from 'svelte/reactivity';
import type { FileHandle } from '../../core/import/file-handle';
import type { MeasurementNode } from '../../core/project/nodes';
import { filesAt } from '../../core/project/paths';
import { fingerprintOf } from '../../core/project/signature';

export interface Link {
  files: FileHandle[];
  /** All that was dropped with them, which they may refer to. */
  drop: FileHandle[];
  fingerprint: string;
}

/** The files behind the measurements. A page may not reopen files, so these last until a reload. */
export class Links {
  /** By the node's id and paths, so that undoing a change of path also brings its files back. */
  readonly #links = new SvelteMap<string, Link>();

  of(node: MeasurementNode): Link | undefined {
    return this.#links.get(keyOf(node));
  }

  /** Does nothing unless the drop holds the node's files. */
  set(node: MeasurementNode, drop: FileHandle[]): boolean {
    const files = filesAt(node.paths, drop);
    if (files.length > 0)
      this.#links.set(keyOf(node), { files, drop, fingerprint: fingerprintOf(files) });
    return files.length > 0;
  }

  /** Looks for a new or changed node's files among those dropped before, the latest first. */
  search(node: MeasurementNode, like?: MeasurementNode): void {
    if (this.of(node)) return;
    const links = [like && this.of(like), ...[...this.#links.values()].reverse()];
    links.some((link) => link && this.set(node, link.drop));
  }
}

function keyOf({ id, paths }: MeasurementNode): string {
  return JSON.stringify([id, paths]);
}
