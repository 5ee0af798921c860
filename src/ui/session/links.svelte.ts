import { SvelteMap } from 'svelte/reactivity';
import type { FileHandle } from '../../core/import/file-handle';
import type { MeasurementNode } from '../../core/project/nodes';
import { filesAt } from '../../core/project/paths';
import { fingerprintOf } from '../../core/project/signature';
import type { Files } from '../../core/project/standing';

export interface Link {
  files: FileHandle[];
  /** All that was dropped with them, which they may refer to. */
  drop: FileHandle[];
  fingerprint: string;
}

/** Stands for the files at a path that has not been looked at. No output is made from those. */
const UNSEEN = 'unseen';

/** The files behind the measurements. A page may not reopen files, so these last until a reload. */
export class Links {
  /** By the node's id and paths, so that undoing a change of path also brings its files back. */
  readonly #links = new SvelteMap<string, Link>();
  /** By the node's id: the first files that it is known to have had, which may not be at hand. */
  readonly #seen = new SvelteMap<string, { key: string; fingerprint: string }>();

  of(node: MeasurementNode): Link | undefined {
    return this.#links.get(keyOf(node));
  }

  filesOf(node: MeasurementNode): Files {
    const [link, seen] = [this.of(node), this.#seen.get(node.id)];
    if (link) return { fingerprint: link.fingerprint, atHand: true };
    const fingerprint = seen && (seen.key === keyOf(node) ? seen.fingerprint : UNSEEN);
    return { fingerprint, atHand: false };
  }

  /** Notes how the files at the node's present paths were, unless it has met some already. */
  remember(node: MeasurementNode, fingerprint: string): void {
    if (!this.#seen.has(node.id)) this.#seen.set(node.id, { key: keyOf(node), fingerprint });
  }

  /** Does nothing unless the drop holds the node's files. */
  set(node: MeasurementNode, drop: FileHandle[]): boolean {
    const files = filesAt(node.paths, drop);
    if (files.length === 0) return false;
    const fingerprint = fingerprintOf(files);
    this.#links.set(keyOf(node), { files, drop, fingerprint });
    this.remember(node, fingerprint);
    return true;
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
