import { downloadName } from '../../core/export/file-names';
import { PROJECT_EXTENSION, writeProject } from '../../core/project/file';
import { download } from '../services/download';
import { dialogs } from '../services/dialogs.svelte';
import { messages } from '../services/messages.svelte';
import { renameProject } from './editing';
import { UNTITLED } from '../session/session.svelte';
import type { Session } from '../session/session.svelte';

type SavePicker = (options: object) => Promise<FileSystemFileHandle>;

/** Nobody cancels a dialog this fast: the browser has refused to show it. */
const REFUSAL_MS = 250;

/** Where each project was last saved: a file that can be written again, or else a download. */
const destinations = new WeakMap<Session, FileSystemFileHandle | 'download'>();

export async function save(session: Session): Promise<void> {
  const destination = destinations.get(session);
  return destination
    ? write(session, destination)
    : saveAs(session, session.project.name === UNTITLED);
}

/** Where the browser has no dialog of its own, `askName` decides whether we show one. */
export async function saveAs(session: Session, askName = true): Promise<void> {
  const destination = await pickFile(fileNameOf(session));
  if (!destination) return;
  let name: string | null = session.project.name;
  if (destination !== 'download') name = destination.name.replace(/\.[^.]+$/, '');
  else if (askName)
    name = await dialogs.ask({ title: 'Save the project as', value: name, action: 'Save' });
  if (name === null) return;
  // The picker was offered the name made safe, and that is no wish to rename.
  if (`${name}.${PROJECT_EXTENSION}` !== fileNameOf(session)) renameProject(session, name);
  destinations.set(session, destination);
  await write(session, destination);
}

function fileNameOf({ project }: Session): string {
  return downloadName(`${project.name}.${PROJECT_EXTENSION}`);
}

async function pickFile(suggestedName: string): Promise<FileSystemFileHandle | 'download' | null> {
  const { showSaveFilePicker } = window as { showSaveFilePicker?: SavePicker };
  if (!showSaveFilePicker) return 'download';
  const accept = { 'application/json': [`.${PROJECT_EXTENSION}`] };
  const asked = performance.now();
  try {
    const types = [{ description: 'Eddyscope project', accept }];
    return await showSaveFilePicker.call(window, { suggestedName, types });
  } catch (error) {
    const cancelled =
      (error as Error).name === 'AbortError' && performance.now() - asked > REFUSAL_MS;
    return cancelled ? null : 'download';
  }
}

async function write(session: Session, to: FileSystemFileHandle | 'download'): Promise<void> {
  const text = writeProject(session.document);
  if (to === 'download') return download(new Blob([text]), fileNameOf(session));
  try {
    // The browser writes a copy and swaps it in, so a failure leaves the old file whole.
    const stream = await to.createWritable();
    await stream.write(text);
    await stream.close();
    messages.add({ kind: 'notice', title: `Saved ${to.name}`, details: [] });
  } catch (error) {
    destinations.delete(session);
    const details = [`${(error as Error).message} Save it again, to another place.`];
    messages.add({ kind: 'fault', title: `${to.name} could not be saved`, details });
  }
}
