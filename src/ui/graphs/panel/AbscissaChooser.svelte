<script lang="ts">
  import { ABSCISSA_NAMES } from '../figure/placing';
  import type { Placing } from '../figure/placing';

  let { placing }: { placing: Placing } = $props();
</script>

{#if placing.options.length > 1}
  <select
    aria-label="Against"
    title="Against"
    bind:value={() => placing.abscissa, (chosen) => placing.choose(chosen)}
  >
    {#each placing.options as value (value)}<option {value}>{ABSCISSA_NAMES[value]}</option>{/each}
  </select>
{/if}
