<script lang="ts">
  import { formatNumber, withUnit } from '../../core/model/format-number';
  import type { Exploration } from '../state/exploration.svelte';

  let { exploration }: { exploration: Exploration } = $props();

  const { choices, pins } = $derived(exploration);
  const value = $derived(pins.list.at(0)?.analysis.value?.trace?.[0] ?? NaN);
</script>

<div class="placeholder">
  <p>{choices.signalName}</p>
  <output>{withUnit(formatNumber(value, 7), choices.unit)}</output>
</div>

<style>
  output {
    color: var(--ink);
    font-size: 32px;
    font-weight: 600;
  }
</style>
