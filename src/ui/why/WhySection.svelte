<script lang="ts">
  import Section from '../controls/Section.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import ActionButtons from './ActionButtons.svelte';
  import { ACTIONS } from './actions';

  let { exploration }: { exploration: Exploration } = $props();

  const actions = $derived(ACTIONS.filter((one) => !one.needsPin && one.suits(exploration)));
  const objections = $derived(
    new Set(actions.flatMap((one) => one.objection?.(exploration) ?? [])),
  );
</script>

{#if actions.length > 0}
  <Section title="Find out why">
    <ActionButtons {actions} {exploration} />
    {#if objections.size > 0}<p class="small soft">{[...objections].join(' ')}</p>{/if}
  </Section>
{/if}
