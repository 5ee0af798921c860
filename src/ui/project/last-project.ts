// Which stored project to open at the start. Where storage is denied there is none.

import { get, set } from 'idb-keyval';

const KEY = 'last project';

/** This tab's own after a reload; otherwise the one that was last opened in any tab. */
export async function lastProject(): Promise<{ id: string; isOwn: boolean } | undefined> {
  try {
    const own = sessionStorage.getItem(KEY);
    const id: unknown = own ?? (await get(KEY));
    return typeof id === 'string' ? { id, isOwn: own !== null } : undefined;
  } catch {
    return undefined;
  }
}

/** An empty tab does not take the place of a project that is open in another. */
export async function noteProject(id: string, forNewTabs: boolean): Promise<void> {
  try {
    sessionStorage.setItem(KEY, id);
    if (forNewTabs) await set(KEY, id);
  } catch {
    // Autosave reports denied storage.
  }
}
