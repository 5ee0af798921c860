import type { FileOutput, Output } from '../../../src/core/project/output';
import { newGroup } from '../../../src/core/store/storage';
import type { TileStorage } from '../../../src/core/store/storage';
import type { Snapshot } from '../../../src/workers/shelf';
import { startBrowser } from '../../support/fake-browser';
import type { Disk } from '../../support/fake-browser';

export const TILE = 100;

/** Tile `index` of a group is filled with the byte `index + 1`. */
export function tile(group: string, index: number, length = TILE) {
  return { group, name: String(index), bytes: new Uint8Array(length).fill(index + 1).buffer };
}

/** Whether the first `count` tiles all read as they were written. */
export async function isIntact(storage: TileStorage, group: string, count: number) {
  const names = Array.from({ length: count }, (_, index) => String(index));
  const bytes = await storage.read(names.map((name) => ({ group, name, start: 0, length: TILE })));
  return new Uint8Array(bytes).every((byte, at) => byte === Math.floor(at / TILE) + 1);
}

/** An output of `count` tiles. Given an earlier one, it adds to that one's group. */
export async function makeOutput(
  storage: TileStorage,
  signature: string,
  count: number,
  earlier?: Output,
): Promise<FileOutput> {
  const group = earlier?.group ?? newGroup(signature);
  for (let index = (earlier?.bytes ?? 0) / TILE; index < count; index++)
    await storage.write([tile(group, index)]);
  return { kind: 'file', signature, fingerprint: '', group, bytes: count * TILE, extension: 'csv' };
}

export function snapshot(project: string, outputs: Record<string, Output> = {}): Snapshot {
  return { name: 'Wake', project, outputs: new Map(Object.entries(outputs)), screen: { project } };
}

/** What a new browser finds of a project on this disk: its tree, and each node's signature. */
export async function recover(disk: Disk, id: string) {
  const browser = await startBrowser(disk);
  const tab = await browser.openTab();
  const locker = (await tab.shelf.claim(id))!;
  const { snapshot, lost } = (await locker.load())!;
  const outputs: Record<string, string> = {};
  for (const [node, { group, bytes, signature }] of snapshot.outputs) {
    outputs[node] = (await isIntact(tab.storage, group, bytes / TILE)) ? signature : 'corrupt';
  }
  return { browser, tab, locker, snapshot, found: { project: snapshot.project, outputs, lost } };
}

/** A tab with a new locker, in a new browser. */
export async function begin(memoryBudget?: number) {
  const browser = await startBrowser();
  const tab = await browser.openTab(memoryBudget);
  return { browser, ...tab, locker: (await tab.shelf.claim())! };
}
