import Bookmark from '@lucide/svelte/icons/bookmark';
import Moon from '@lucide/svelte/icons/moon';
import Search from '@lucide/svelte/icons/search';
import Sun from '@lucide/svelte/icons/sun';
import { listening } from '../listen/listening.svelte';
import { keepView, select, updateView } from './node-actions';
import { recent } from '../project/recent.svelte';
import { stepBand } from '../state/step-band';
import { stage } from '../scene/stage.svelte';
import type { Choices } from '../state/choices.svelte';
import type { Playback } from '../state/playback.svelte';
import { theme } from '../services/theme.svelte';
import { workspace } from '../state/workspace.svelte';
import type { Command, Menu } from './command';
import { onData, onNode, onStage } from './context';

const hasMotion = ({ segmentation, mode }: Choices): boolean => Boolean(segmentation ?? mode);

function onClock(
  id: string,
  label: string,
  key: string,
  act: (playback: Playback) => void,
  suits = (choices: Choices): boolean => choices.segmentation !== null,
): Command {
  const action = onStage(
    ({ field, choices, playback }) => field && suits(choices) && (() => act(playback)),
  );
  return { id, label, keys: [key], action };
}

function bandStep(id: string, label: string, key: string, direction: 1 | -1): Command {
  return {
    id,
    label,
    keys: [key],
    action: onStage(
      ({ choices }) =>
        () =>
          stepBand(choices, direction),
    ),
  };
}

export const VIEW: Menu = {
  title: 'View',
  groups: [
    [
      {
        id: 'keep',
        label: 'Keep this view',
        help: 'Adds what is on screen to the project, to come back to',
        icon: Bookmark,
        keys: ['K'],
        action: onData((node) => {
          const entry = workspace.entryOf(node.id);
          return () => keepView(node, entry ? workspace.viewOf(entry) : {});
        }),
      },
      {
        id: 'show-view',
        label: 'Show the kept view',
        action: onNode((node) => node.kind === 'view' && (() => select(node))),
      },
      {
        id: 'update-view',
        label: 'Update the kept view',
        action: onNode((node) => {
          const entry = workspace.active;
          const isOwn = entry?.node.children.some(({ id }) => id === node.id);
          return node.kind === 'view' && entry && isOwn && (() => updateView(node, entry));
        }),
      },
      {
        id: 'repeat-view',
        label: 'Repeat last view or graph',
        action: onData((node) => {
          const { view } = recent;
          return view && (() => keepView(node, view));
        }),
      },
    ],
    [
      onClock('level', 'Level map', 'L', (playback) => playback.show('level')),
      onClock('filtered', 'Filtered field', 'F', (playback) => playback.show('filtered')),
      onClock('raw', 'Raw field', 'R', (playback) => playback.show('raw')),
    ],
    [
      onClock('play', 'Play or pause', 'Space', (playback) => playback.toggle(), hasMotion),
      onClock('next-frame', 'Next frame', '.', (playback) => playback.stepBy(1), hasMotion),
      onClock(
        'previous-frame',
        'Previous frame',
        ',',
        (playback) => playback.stepBy(-1),
        hasMotion,
      ),
      bandStep('next-band', 'Next band up', ']', 1),
      bandStep('previous-band', 'Next band down', '[', -1),
      {
        id: 'switch-sound',
        label: 'Hear the other of A and B',
        keys: ['B'],
        action: () => listening.switchSides,
      },
    ],
    [
      {
        id: 'theme',
        get label() {
          return theme.dark ? 'Light theme' : 'Dark theme';
        },
        get icon() {
          return theme.dark ? Sun : Moon;
        },
        action: () => () => theme.toggle(),
      },
      {
        id: 'search',
        label: 'Search commands…',
        icon: Search,
        keys: ['Mod+K'],
        action: () => () => (stage.searching = true),
      },
    ],
  ],
};
