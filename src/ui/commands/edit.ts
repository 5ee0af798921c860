import Pencil from '@lucide/svelte/icons/pencil';
import Redo2 from '@lucide/svelte/icons/redo-2';
import Undo2 from '@lucide/svelte/icons/undo-2';
import { isDataNode } from '../../core/project/nodes';
import { parentOf } from '../../core/project/tree';
import { deleteOutput, editParameters } from './node-actions';
import { paste, remove, removeChildren } from '../project/editing';
import { recent } from '../project/recent.svelte';
import { relinkOne } from '../project/relink';
import { treeState } from '../project/tree-state.svelte';
import { pick } from '../reading/file-sources';
import { workspace } from '../state/workspace.svelte';
import type { Command, Menu } from './command';
import { onNode } from './context';

function step(
  id: 'undo' | 'redo',
  side: 'past' | 'future',
  about: Pick<Command, 'icon' | 'keys'>,
): Command {
  const next = (): string | undefined => workspace.session.history[side].at(-1)?.label;
  const verb = id === 'undo' ? 'Undo' : 'Redo';
  return {
    id,
    ...about,
    get label() {
      return [verb, next()?.replace(/^./, (capital) => capital.toLowerCase())].join(' ').trim();
    },
    action: () => next() !== undefined && (() => workspace.session[id]()),
  };
}

function relinkTo(what: 'files' | 'folder'): Command {
  return {
    id: `relink-${what}`,
    label: what === 'files' ? 'Relink to files…' : 'Relink to a folder…',
    action: onNode(
      (node, session) =>
        node.kind === 'measurement' &&
        (() => pick(what, (files) => relinkOne(session, node, files))),
    ),
  };
}

export const EDIT: Menu = {
  title: 'Edit',
  groups: [
    [
      step('undo', 'past', { icon: Undo2, keys: ['Mod+Z'] }),
      step('redo', 'future', { icon: Redo2, keys: ['Mod+Shift+Z', 'Mod+Y'] }),
    ],
    [
      {
        id: 'edit',
        label: 'Edit parameters…',
        icon: Pencil,
        keys: ['E'],
        action: onNode((node) => node.kind !== 'view' && (() => editParameters(node))),
      },
      {
        id: 'rename',
        label: 'Rename',
        keys: ['F2'],
        action: onNode((node) => () => (treeState.renaming = node.id)),
      },
      relinkTo('folder'),
      relinkTo('files'),
    ],
    [
      {
        id: 'copy',
        label: 'Copy',
        keys: ['Mod+C'],
        inTree: true,
        action: onNode(
          (node, { project }) =>
            () =>
              (recent.copied = { node, isRoot: !parentOf(project, node.id) }),
        ),
      },
      {
        id: 'paste',
        label: 'Paste',
        keys: ['Mod+V'],
        inTree: true,
        action() {
          const [{ copied }, { session }] = [recent, workspace];
          const hasPlace = copied?.isRoot || !session.isEmpty;
          return copied && hasPlace && (() => paste(session, copied));
        },
      },
    ],
    [
      {
        id: 'delete-output',
        label: 'Delete output',
        action: onNode((node, { outputs }) => outputs.has(node.id) && (() => deleteOutput(node))),
      },
      {
        id: 'remove-children',
        label: 'Remove children',
        action: onNode(
          (node, session) =>
            isDataNode(node) && node.children.length > 0 && (() => removeChildren(session, node)),
        ),
      },
      {
        id: 'remove',
        label: 'Remove',
        keys: ['Delete', 'Backspace'],
        inTree: true,
        action: onNode((node, session) => () => remove(session, node)),
      },
    ],
  ],
};
