<script lang="ts">
  import type { Snippet } from 'svelte';
  import { jobs } from '../services/jobs.svelte';
  import DrawerBar from './DrawerBar.svelte';
  import JobRow from './JobRow.svelte';
  import WorkerQueues from './WorkerQueues.svelte';

  let { showLog, close }: { showLog: (job: number) => void; close: Snippet } = $props();

  const unfinished = $derived(jobs.tickets.filter(({ finished }) => !finished));
  const finished = $derived(jobs.tickets.filter(({ finished }) => finished).reverse());
  const steerable = $derived(unfinished.filter(({ fleeting, stopping }) => !fleeting && !stopping));
  const actions = $derived([
    {
      label: 'Hold all',
      possible: steerable.some(({ state }) => state !== 'held'),
      run: () => jobs.holdAll(),
    },
    {
      label: 'Activate all',
      possible: unfinished.some(({ state }) => state === 'held'),
      run: () => jobs.activateAll(),
    },
    { label: 'Cancel all', possible: steerable.length > 0, run: () => jobs.cancelAll() },
    { label: 'Clear finished', possible: finished.length > 0, run: () => jobs.clearFinished() },
  ]);

  /** A button that goes, or is disabled, by being pressed would take the focus with it. */
  function keepFocus(event: MouseEvent): void {
    const drawer = (event.currentTarget as HTMLElement).closest('section');
    requestAnimationFrame(() => {
      const focused = document.activeElement;
      if (focused === document.body || focused?.matches(':disabled')) drawer?.focus();
    });
  }
</script>

<DrawerBar title="Jobs" {close}>
  {#each actions as { label, possible, run } (label)}
    <button class="button quiet" disabled={!possible} onclickcapture={keepFocus} onclick={run}>
      {label}
    </button>
  {/each}
</DrawerBar>

<div class="columns" role="presentation" onclickcapture={keepFocus}>
  {#if jobs.tickets.length > 0}
    <ul aria-label="Jobs">
      {#each [...unfinished, ...finished] as ticket (ticket.id)}<JobRow {ticket} {showLog} />{/each}
    </ul>
  {:else}
    <div class="placeholder">
      <p>Imports, calculations and exports are listed here as they run.</p>
    </div>
  {/if}
  <WorkerQueues />
</div>

<style>
  .columns {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 320px;
  }

  ul {
    position: relative;
    overflow-y: auto;
  }

  @media (max-width: 900px) {
    .button {
      padding: 0 4px;
    }

    .columns {
      grid-template: max-content 1fr / minmax(0, 1fr);
      overflow-y: auto;
    }
  }
</style>
