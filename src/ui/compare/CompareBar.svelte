<script lang="ts">
  import Columns2 from '@lucide/svelte/icons/columns-2';
  import Diff from '@lucide/svelte/icons/diff';
  import X from '@lucide/svelte/icons/x';
  import { counterpartOf } from '../../core/compare/pair-variables';
  import { Computation } from '../state/computation.svelte';
  import { rescueFocus } from '../controls/rescue-focus';
  import type { Exploration } from '../state/exploration.svelte';
  import { messages } from '../services/messages.svelte';

  let { exploration, other }: { exploration: Exploration; other: Exploration } = $props();

  let running = $state(false);
  const overlap = new Computation(() => {
    const [source, theirs] = [exploration, other].map(({ dataset: { points, geometry } }) => ({
      points,
      geometry,
    }));
    return { work: (job) => job.run('runsOverlap', { source, other: theirs }) };
  });
  /** Why there can be no difference. */
  const obstacle = $derived.by(() => {
    const { choices, dataset } = exploration;
    if (overlap.value === false) return 'no points in common';
    if (!counterpartOf(choices.scalar, dataset, other.dataset))
      return `it has no ${choices.scalar.name}`;
    if (!choices.grid) return 'this run needs a time step';
    return other.choices.grid ? '' : 'it needs a time step';
  });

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

  function stop({ currentTarget }: { currentTarget: HTMLElement }): void {
    exploration.entry.compared = undefined;
    void rescueFocus(currentTarget.closest<HTMLElement>('[role=region]'));
  }
</script>

<div class="bar row" role="group" aria-label="Comparison">
  <Columns2 size={14} />
  <p class="spacer">Compared with <b>{other.dataset.name}</b></p>
  {#if obstacle}
    <p class="obstacle small soft" role="status">Cannot subtract: {obstacle}</p>
  {:else}
    <button
      class="button"
      disabled={running || overlap.pending}
      title="The level of {exploration.dataset.name} less that of {other.dataset.name}"
      onclick={subtract}
    >
      <Diff size={14} />Difference {exploration.field ? 'map' : 'by band'}
    </button>
  {/if}
  <button class="button quiet" aria-label="Stop comparing" onclick={stop}>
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

  p {
    line-height: 13px;
    overflow-wrap: anywhere;
  }

  .obstacle {
    max-width: 40%;
    text-align: right;
  }

  b {
    font-weight: 600;
  }
</style>
