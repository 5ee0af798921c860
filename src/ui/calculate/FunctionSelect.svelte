<script lang="ts">
  import { isSourceless, objectionOf } from '../../core/analysis/calculation';
  import { byFamily } from '../../core/analysis/families';
  import { CALCULATIONS } from '../../core/analysis/registry';
  import type { Draft } from './draft.svelte';

  let { draft }: { draft: Draft } = $props();

  const families = $derived(
    byFamily(CALCULATIONS.filter((one) => isSourceless(one) === !draft.seat.parentId)),
  );
</script>

<select aria-label="Function" bind:value={draft.calculation} {@attach (select) => select.focus()}>
  {#each families as { family, calculations } (family)}
    <optgroup label={family}>
      {#each calculations as calculation (calculation)}
        {const objection = $derived(
          draft.isBlind ? undefined : objectionOf(calculation, draft.dataset),
        )}
        <option value={calculation} disabled={Boolean(objection)} title={objection}>
          {calculation.title}
        </option>
      {/each}
    </optgroup>
  {/each}
</select>

<style>
  select {
    font-weight: 600;
  }
</style>
