import { formatBytes } from '../model/format-number';
import { InputError } from '../model/input-error';
import type { TileStorage } from './storage';

/** Refuses at once what would otherwise fail only when the disk is full. */
export async function requireRoom(
  storage: TileStorage,
  subject: string,
  bytes: number,
  waysOut: string,
): Promise<void> {
  const room = await storage.room(bytes);
  if (room >= bytes) return;
  throw new InputError(
    `${subject} would take ${formatBytes(bytes)}, and there is room for ${formatBytes(room)}. ${waysOut}`,
  );
}
