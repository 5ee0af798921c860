import { Shelf } from '../../workers/shelf';
import { pool } from '../services/jobs.svelte';

export const shelf = new Shelf(pool.storage);

/** How autosave is doing, and what the dialog of stored projects may ask of it. */
class StorageState {
  status = $state<'idle' | 'saving' | 'saved' | 'failed'>('idle');
  dialogOpen = $state(false);
  /** Opens a stored project. */
  open?: (id: string) => void;
  /** Frees the outputs of a project that this tab has open. */
  freeHere?: (id: string) => void;
  /** Saves once more, now that space has been freed. */
  saveAgain?: () => void;
}

export const storage = new StorageState();
