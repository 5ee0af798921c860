import { serveStorage } from '../core/jobs/remote-storage';
import { SpillingStorage } from '../core/store/spilling-storage';
import { holdLifeLock } from './life-lock';
import { diskRoom, openTileFile } from './tile-folder';

const MEMORY_BUDGET = 2 ** 30;

const storage = new SpillingStorage(MEMORY_BUDGET, openTileFile, diskRoom);

void holdLifeLock();
addEventListener('message', ({ ports }: MessageEvent) => serveStorage(storage, ports[0]));
