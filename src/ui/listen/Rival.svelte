<script lang="ts">
  import Segmented from '../controls/Segmented.svelte';
  import type { Audition } from './audition.svelte';
  import { listening } from './listening.svelte';

  let { audition }: { audition: Audition } = $props();

  const { takes, rivals, isPair } = $derived(audition);
  const groups = $derived([...new Set(rivals.map(({ group }) => group))]);

  $effect(() => {
    if (!isPair) return;
    listening.switchSides = () => audition.switchSides();
    return () => (listening.switchSides = null);
  });

  /** Commands leave a list its letters, but this is where the focus is once B has been chosen. */
  function switchFromList(event: KeyboardEvent): void {
    if (!isPair || event.key !== 'b' || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    audition.switchSides();
  }
</script>

{#if rivals.length > 0}
  <dt>Against</dt>
  <dd class="wide">
    <select
      aria-label="Switch with"
      onkeydown={switchFromList}
      bind:value={() => audition.rivalKey, (key) => audition.compareWith(key)}
    >
      <option value="">Nothing</option>
      {#each groups as group (group)}
        <optgroup label={group}>
          {#each rivals.filter((rival) => rival.group === group) as { key, label } (key)}
            <option value={key}>{label}</option>
          {/each}
        </optgroup>
      {/each}
    </select>
  </dd>
{/if}
{#if isPair}
  <dt>Switch</dt>
  <dd class="wide">
    <Segmented
      label="Which is heard"
      options={takes.map(
        ({ track }, at) =>
          ({ value: at ? 'B' : 'A', label: at ? 'B' : 'A', hint: track.name }) as const,
      )}
      bind:value={audition.side}
    />
  </dd>
{/if}

<style>
  select {
    width: 100%;
  }
</style>
