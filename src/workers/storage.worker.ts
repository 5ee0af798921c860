import { serveStorage } from '../core/jobs/remote-storage';
import { SpillingStorage } from '../core/store/spilling-storage';
import { holdLifeLock } from './life-lock';
import { diskRoom, openTileFile } from './tile-folder';

/** For tiles, spectra and results together. What does not fit is on disk, and hardly slower. */
const MEMORY_BUDGET = 2 ** 28;
const MEMORY_BUDGET_WITH_NO_DISK = 2 ** 30;

async function openStorage(): Promise<SpillingStorage> {
  const budget = (await diskRoom(1)) > 0 ? MEMORY_BUDGET : MEMORY_BUDGET_WITH_NO_DISK;
  return new SpillingStorage(budget, openTileFile, diskRoom);
}

const opening = openStorage();

void holdLifeLock();
addEventListener('message', ({ ports }: MessageEvent) => {
  void opening.then((storage) => serveStorage(storage, ports[0]));
});
