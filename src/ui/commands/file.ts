import FileUp from '@lucide/svelte/icons/file-up';
import FolderOpen from '@lucide/svelte/icons/folder-open';
import Save from '@lucide/svelte/icons/save';
import { install } from '../install/install.svelte';
import { measurementsOf } from '../../core/project/tree';
import { renameProject } from '../project/editing';
import { projects } from '../project/projects.svelte';
import { relinkAll } from '../project/relink';
import { save, saveAs } from '../project/save-project';
import { copyLink, sampleOf } from '../share/link';
import { dialogs } from '../services/dialogs.svelte';
import { pick } from '../reading/file-sources';
import { workspace } from '../state/workspace.svelte';
import { storage } from '../storage/storage.svelte';
import { openSample, SAMPLES } from '../welcome/samples';
import type { Command, Menu } from './command';
import { onProject } from './context';

const samples = SAMPLES.map((sample): Command => ({
  id: `sample-${sample.id}`,
  label: sample.title,
  action: () => () => openSample(sample),
}));

const close = onProject(() => () => projects.create());

export const FILE: Menu = {
  title: 'File',
  groups: [
    [
      {
        id: 'open-folder',
        label: 'Open folder…',
        icon: FolderOpen,
        action: () => () => pick('folder'),
      },
      {
        id: 'open-files',
        label: 'Open files…',
        icon: FileUp,
        keys: ['Mod+O'],
        action: () => () => pick('files'),
      },
      { title: 'Open sample', commands: samples },
      {
        id: 'add-measurement',
        label: 'Add a measurement by path…',
        action: () => () => dialogs.show(import('../project/MeasurementDialog.svelte'), {}),
      },
    ],
    [
      { id: 'new', label: 'New project', action: close },
      { id: 'open-project', label: 'Open project or bundle…', action: () => () => pick('project') },
      { id: 'stored', label: 'Stored projects…', action: () => () => (storage.dialogOpen = true) },
      {
        id: 'save',
        label: 'Save project',
        icon: Save,
        keys: ['Mod+S'],
        action: onProject((session) => () => save(session)),
      },
      {
        id: 'save-as',
        label: 'Save project as…',
        keys: ['Mod+Shift+S'],
        action: onProject((session) => () => saveAs(session)),
      },
      {
        id: 'rename-project',
        label: 'Rename project…',
        action: onProject((session) => async () => {
          const question = {
            title: 'Rename the project',
            value: session.project.name,
            action: 'Rename',
          };
          renameProject(session, (await dialogs.ask(question)) ?? '');
        }),
      },
      {
        id: 'relink-all',
        label: 'Relink to another case…',
        action: onProject(
          (session) =>
            measurementsOf(session.project).length > 0 &&
            (() => pick('folder', (files) => relinkAll(session, files))),
        ),
      },
      { id: 'close', label: 'Close project', action: close },
    ],
    [
      {
        id: 'bundle',
        label: 'Share as a bundle…',
        action: onProject(
          (session) => () => dialogs.show(import('../share/BundleDialog.svelte'), { session }),
        ),
      },
      {
        id: 'link',
        label: 'Copy link to this sample',
        action() {
          const entry = workspace.active;
          const sample = entry && sampleOf(entry);
          return sample && (() => copyLink(sample, entry));
        },
      },
      {
        id: 'install',
        label: 'Install as an app…',
        action: () => install.available && (() => install.prompt()),
      },
    ],
  ],
};
