<script lang="ts">
  // The pane that the questions take their room from, so that a late one moves no other. What it
  // holds waits for the same spectra as they do, and is shown together with them.

  import type { Snippet } from 'svelte';
  import Questions from '../reading/Questions.svelte';
  import type { Exploration } from '../state/exploration.svelte';

  let { exploration, children }: { exploration: Exploration; children: Snippet } = $props();

  const { choices, dataset, field } = $derived(exploration);
  let isShown = $state(false);
  $effect(() => {
    // A result has no start-up to ask about, and a raw field needs no spectra.
    if (exploration.isAssessed || dataset.origin || (field && choices.view === 'raw'))
      isShown = true;
  });
</script>

<div class="lead">
  <Questions {exploration} />
  <div class="content" class:held={!isShown} onfocusin={() => (isShown = true)}>
    {@render children()}
  </div>
  {#if !isShown}<p class="waiting soft">Computing the spectra…</p>{/if}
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
