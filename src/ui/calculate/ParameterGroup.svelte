<script lang="ts">
  import type { ParameterGroup } from '../../core/analysis/parameter';
  import Section from '../inspector/Section.svelte';
  import type { Draft } from './draft.svelte';
  import ParameterField from './ParameterField.svelte';

  let { draft, group }: { draft: Draft; group: ParameterGroup } = $props();

  const keys = $derived(Object.keys(group.parameters).filter((key) => key in draft.settings));
  const changed = $derived(
    keys.some((key) => draft.settings[key] !== group.parameters[key].fallback),
  );
  let open = $state(false);

  // A folded group must not hide a setting that is in effect, or one that is at fault.
  $effect(() => {
    if (!group.rare || changed || keys.includes(draft.objection?.key ?? '')) open = true;
  });
</script>

{#if keys.length > 0}
  <Section title={group.title} bind:open>
    <div class="parameters">
      {#each keys as key (key)}<ParameterField
          {draft}
          {key}
          parameter={group.parameters[key]}
        />{/each}
    </div>
  </Section>
{/if}

<style>
  .parameters {
    display: grid;
    gap: 6px;
  }
</style>
