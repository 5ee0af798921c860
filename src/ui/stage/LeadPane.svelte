<script lang="ts">
  // The pane that the questions take their room from, so that a late one moves no other. What it
  // holds waits a little for the same spectra as they do, to be shown together with them.

  import type { Snippet } from 'svelte';
  import Questions from '../reading/Questions.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { Hold } from './hold.svelte';

  let { exploration, children }: { exploration: Exploration; children: Snippet } = $props();

  const LONGEST_HOLD_MS = 2000;

  const { choices, dataset, field } = $derived(exploration);
  // A result has no start-up to ask about, and a raw field needs no spectra.
  const isFree = $derived(Boolean(dataset.origin) || (field !== null && choices.view === 'raw'));
  const hold = new Hold(() => isFree || exploration.isAssessed, LONGEST_HOLD_MS);
</script>

<div class="lead">
  <Questions {exploration} />
  <div class={['content', { held: !hold.isOver }]} onfocusin={() => (hold.isOver = true)}>
    {@render children()}
  </div>
  {#if !hold.isOver}<p class="waiting soft">Computing the spectra…</p>{/if}
</div>

<style>
  .lead,
  .content {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  .lead {
    position: relative;
    height: 100%;
  }

  .held {
    opacity: 0;
    pointer-events: none;
  }

  /* Only after a delay, since it is seldom needed for long enough to be read. */
  .waiting {
    position: absolute;
    top: 50%;
    left: 50%;
    translate: -50%;
    animation: unseen 300ms step-end;
  }

  @keyframes unseen {
    from {
      opacity: 0;
    }
  }
</style>
