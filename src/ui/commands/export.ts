import Download from '@lucide/svelte/icons/download';
import { EXPORTERS } from '../../core/export';
import { exportAs } from './node-actions';
import { downloadExport } from '../session/downloads';
import { recent } from '../project/recent.svelte';
import { dialogs } from '../services/dialogs.svelte';
import type { Exploration } from '../state/exploration.svelte';
import { stage } from '../scene/stage.svelte';
import { workspace } from '../state/workspace.svelte';
import type { Command, Menu } from './command';
import { onData, onNode, onStage } from './context';

function shoot(kind: 'picture' | 'movie', { playback }: Exploration): void {
  playback.playing = false;
  if (stage.openStudio)
    dialogs.show(import('../output/PictureDialog.svelte'), { kind, studio: stage.openStudio() });
}

function exporting(format: string | undefined): ReturnType<Command['action']> {
  const exporter = EXPORTERS.find(({ extension }) => extension === format);
  return onData((node) => {
    const dataset = workspace.entryOf(node.id)?.dataset;
    const suits = !dataset || (exporter?.suits?.(dataset) ?? true);
    return exporter && suits && (() => exportAs(node, exporter.extension));
  })();
}

export const EXPORT: Menu = {
  title: 'Export',
  groups: [
    [
      {
        id: 'picture',
        label: 'Picture…',
        action: onStage((shown) => stage.openStudio && (() => shoot('picture', shown))),
      },
      {
        id: 'movie',
        label: 'Movie…',
        action: onStage((shown) => {
          const moves = shown.choices.view !== 'level' && shown.playback.last > 0;
          return stage.openStudio && moves && (() => shoot('movie', shown));
        }),
        objection: () =>
          stage.openStudio && workspace.active?.exploration?.choices.view === 'level'
            ? 'A level map stands still. Choose Filtered first.'
            : undefined,
      },
    ],
    (['png', 'svg', 'csv'] as const).map((format) => ({
      id: `graph-${format}`,
      get label(): string {
        return `${stage.graph?.title ?? 'Graph'} as ${format.toUpperCase()}`;
      },
      help: 'The main graph as it is on screen. Each graph’s own menu saves that one.',
      action: () => stage.graph && (() => stage.graph?.save(format)),
    })),
    EXPORTERS.map(({ name, extension }) => ({
      id: `export-${extension}`,
      label: `Data as ${name}`,
      help: 'All values of the selected dataset or result',
      action: () => exporting(extension),
    })),
    [
      {
        id: 'repeat-export',
        label: 'Repeat last export',
        action: () => exporting(recent.exportFormat),
      },
      {
        id: 'download',
        label: 'Download again',
        icon: Download,
        action: onNode((node, { outputs }) => {
          const output = outputs.get(node.id);
          return output?.kind === 'file' && (() => downloadExport(node.name, output));
        }),
      },
    ],
  ],
};
