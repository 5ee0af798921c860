import { expose, transfer, wrap } from 'comlink';
import type { Endpoint as Port } from 'comlink';
import type { TileStorage } from '../store/storage';

// One thread owns all tiles, so workers hold no data of their own, any of them can take any task,
// and nothing needs shared memory. Buffers move to and from that thread without being copied.

export function serveStorage(storage: TileStorage, port: Port): void {
  const served: TileStorage = {
    room: (wanted) => storage.room(wanted),
    remove: (group) => storage.remove(group),
    keep: (group) => storage.keep(group),
    adopt: (group, index) => storage.adopt(group, index),
    keepOnly: (group, bytes) => storage.keepOnly(group, bytes),
    async write(tiles) {
      const spent = await storage.write(tiles);
      return transfer(spent, spent);
    },
    async read(ranges, into) {
      const bytes = await storage.read(ranges, into);
      return transfer(bytes, [bytes]);
    },
  };
  expose(served, port);
}

export function connectStorage(port: Port): TileStorage {
  const remote = wrap<TileStorage>(port);
  return {
    read: (ranges, into) => remote.read(ranges, into && transfer(into, [into])),
    room: (wanted) => remote.room(wanted),
    remove: (group) => remote.remove(group),
    keep: (group) => remote.keep(group),
    adopt: (group, index) => remote.adopt(group, index),
    keepOnly: (group, bytes) => remote.keepOnly(group, bytes),
    write(tiles) {
      const buffers = tiles.map((tile) => tile.bytes);
      return remote.write(transfer(tiles, buffers));
    },
  };
}
