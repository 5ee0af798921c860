<script lang="ts">
  import type { ParameterGroup } from '../../core/analysis/parameter';
  import Section from '../controls/Section.svelte';
  import type { Draft } from './draft.svelte';
  import ParameterField from './ParameterField.svelte';

  let { draft, group }: { draft: Draft; group: ParameterGroup } = $props();

  const { parameters } = $derived(group);
  const keys = $derived(Object.keys(parameters).filter((key) => key in draft.settings));
  const changed = $derived(keys.filter((key) => draft.settings[key] !== parameters[key].fallback));
  /** Folding must not hide what the user has set, or what is at fault. */
  const pressing = $derived(
    keys.filter(
      (key) => key === draft.objection?.key || (changed.includes(key) && key in draft.entered),
    ),
  );
  const rare = $derived(group.rare ? [] : keys.filter((key) => parameters[key].rare));
  let open = $state(false);
  let showsRare = $state(false);

  $effect(() => {
    if (!group.rare || pressing.length > 0) open = true;
    if (rare.some((key) => changed.includes(key) || pressing.includes(key))) showsRare = true;
  });
</script>

{#snippet fields(shown: string[])}
  <div class="parameters">
    {#each shown as key (key)}<ParameterField {draft} {key} parameter={parameters[key]} />{/each}
  </div>
{/snippet}

{#if keys.length > 0}
  <Section title={group.title} note={changed.length > 0 ? `${changed.length} set` : ''} bind:open>
    {@render fields(keys.filter((key) => !rare.includes(key)))}
    {#if rare.length > 0}
      <details class="more" bind:open={showsRare}>
        <summary title={rare.map((key) => parameters[key].label).join(' · ')}>
          More settings
        </summary>
        {@render fields(rare)}
      </details>
    {/if}
  </Section>
{/if}

<style>
  .parameters {
    display: grid;
    gap: 6px;
  }

  details .parameters {
    margin-top: 8px;
  }
</style>
