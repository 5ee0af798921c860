<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Pencil from '@lucide/svelte/icons/pencil';
  import { DropdownMenu } from 'bits-ui';
  import { CALCULATIONS } from '../../core/analysis/registry';
  import { EXPORTERS } from '../../core/export';
  import type { Origin } from '../../core/model/dataset';
  import { editParameters, exportAs } from '../commands/node-actions';
  import type { Entry } from '../state/entry.svelte';
  import Section from '../controls/Section.svelte';
  import SettingFacts from '../data/SettingFacts.svelte';

  let { entry, origin }: { entry: Entry; origin: Origin } = $props();

  // A result file from a later version may name a function that is unknown here.
  const calculation = $derived(CALCULATIONS.find(({ name }) => name === origin.function));
  const exporters = $derived(EXPORTERS.filter(({ suits }) => suits?.(entry.dataset) ?? true));
</script>

<Section title="Result">
  <dl class="facts">
    <dt>Function</dt>
    <dd>{calculation?.title ?? origin.function}</dd>
    {#if origin.source.name}
      <dt>Source</dt>
      <dd>{origin.source.name}</dd>
    {/if}
    <SettingFacts request={origin} />
  </dl>
  <div class="actions">
    <DropdownMenu.Root>
      <DropdownMenu.Trigger class="button"><Download size={14} />Save as…</DropdownMenu.Trigger>
      <DropdownMenu.Portal to="main">
        <DropdownMenu.Content class="menu" align="start" sideOffset={4} collisionPadding={8}>
          {#each exporters as { name, extension } (extension)}
            <DropdownMenu.Item onSelect={() => exportAs(entry.node, extension)}>
              {name} <span class="soft">.{extension}</span>
            </DropdownMenu.Item>
          {/each}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
    {#if entry.node.kind === 'calculation'}
      <button
        class="button"
        title="Run it again with other settings"
        onclick={() => editParameters(entry.node)}
      >
        <Pencil size={14} />Adjust
      </button>
    {/if}
  </div>
</Section>

<style>
  .facts {
    row-gap: 2px;
  }

  .actions {
    display: grid;
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    gap: 6px;
  }
</style>
