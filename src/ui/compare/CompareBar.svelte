<script lang="ts">
  import Columns2 from '@lucide/svelte/icons/columns-2';
  import Diff from '@lucide/svelte/icons/diff';
  import X from '@lucide/svelte/icons/x';
  import type { Exploration } from '../state/exploration.svelte';
  import { messages } from '../services/messages.svelte';

  let { exploration, other }: { exploration: Exploration; other: Exploration } = $props();

  let running = $state(false);
  const timeless = $derived([exploration, other].find(({ choices }) => !choices.grid));

  async function subtract(): Promise<void> {
    const runs = [exploration, other] as const;
    running = true;
    try {
      await (await import('./show-difference')).showDifference(...runs);
    } catch (error) {
      messages.report('The difference could not be calculated', error);
    }
    running = false;
  }
</script>

<div class="bar row" role="group" aria-label="Comparison">
  <Columns2 size={14} />
  <p class="truncate spacer">Compared with <b>{other.dataset.name}</b></p>
  <button
    class="button"
    disabled={running || Boolean(timeless)}
    title={timeless
      ? `Give the time step of ${timeless.dataset.name} first.`
      : `The level of ${exploration.dataset.name} less that of ${other.dataset.name}`}
    onclick={subtract}
  >
    <Diff size={14} />Difference {exploration.field ? 'map' : 'by band'}
  </button>
  <button
    class="button quiet"
    aria-label="Stop comparing"
    onclick={() => (exploration.entry.compared = undefined)}
  >
    <X size={14} /><span>Stop comparing</span>
  </button>
</div>

<style>
  .bar {
    flex: none;
    gap: 8px;
    padding: 4px 12px;
    border-bottom: 1px solid var(--line);
    background: var(--accent-wash);
    font-size: 12.5px;
    --control-height: 26px;
  }

  @media (width < 520px) {
    span {
      display: none;
    }
  }

  b {
    font-weight: 600;
  }
</style>
