<script lang="ts">
  import type { Exploration } from '../state/exploration.svelte';
  import type { Pin } from '../state/pins.svelte';
  import { listening } from './listening.svelte';

  let { exploration, pin }: { exploration: Exploration; pin: Pin } = $props();

  // No sound goes on without its controls, which go with the pin, its dataset or the project.
  $effect(() => {
    const own = pin;
    return () => listening.stop(own);
  });
</script>

{#each listening.open?.pin === pin ? [listening.open] : [] as { context } (context)}
  {#await import('./Listen.svelte') then { default: Listen }}
    <Listen {exploration} {pin} {context} />
  {/await}
{/each}
