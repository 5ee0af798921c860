<script lang="ts">
  import { ChevronDown, Download } from '@lucide/svelte';
  import { DropdownMenu } from 'bits-ui';
  import { EXPORTERS } from '../../core/export';
  import { saveDataset } from '../data/save';
  import type { Studio } from '../output/studio';
  import type { Exploration } from '../state/exploration.svelte';
  import { stage } from '../state/stage.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { dataset, choices, playback } = $derived(exploration);
  let asked = $state.raw<{ kind: 'picture' | 'movie'; studio: Studio } | null>(null);

  function ask(kind: 'picture' | 'movie'): void {
    playback.playing = false;
    asked = stage.openStudio && { kind, studio: stage.openStudio() };
  }
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger class="button quiet">
    <Download size={15} /><span class="collapsible">Export</span><ChevronDown size={14} />
  </DropdownMenu.Trigger>
  <DropdownMenu.Content class="menu" align="end" sideOffset={4}>
    {#if stage.openStudio}
      <DropdownMenu.Item onSelect={() => ask('picture')}>Picture…</DropdownMenu.Item>
      <DropdownMenu.Item
        disabled={choices.view === 'level' || playback.last === 0}
        onSelect={() => ask('movie')}
      >
        Movie…
      </DropdownMenu.Item>
      <DropdownMenu.Separator />
    {/if}
    {#each EXPORTERS.filter((exporter) => exporter.suits?.(dataset) ?? true) as exporter (exporter)}
      <DropdownMenu.Item onSelect={() => saveDataset(dataset, exporter)}>
        Data as {exporter.name}
      </DropdownMenu.Item>
    {/each}
    {#if !dataset.origin}
      <p class="small soft">
        This is the data as read. For levels, a band or a density, run a calculation and export
        that.
      </p>
    {/if}
  </DropdownMenu.Content>
</DropdownMenu.Root>

{#if asked}
  {#await import('../output/PictureDialog.svelte') then { default: PictureDialog }}
    <PictureDialog {...asked} onclose={() => (asked = null)} />
  {/await}
{/if}

<style>
  p {
    max-width: 220px;
    padding: 4px 10px 6px;
  }
</style>
