<script lang="ts">
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import { prefersReducedMotion } from 'svelte/motion';
  import type { Ticket } from '../services/jobs.svelte';

  let { ticket, children }: { ticket: Ticket; children?: Snippet } = $props();

  /** In ms. Painting the page for every task that ends would take cores from the work itself. */
  const REFRESH = 250;

  let refreshes = $state(0);
  const { fraction, secondsLeft } = $derived.by(() => {
    void [ticket, refreshes];
    return untrack(() => ({ fraction: ticket.fraction, secondsLeft: ticket.secondsLeft }));
  });
  $effect(() => {
    const timer = setInterval(() => refreshes++, REFRESH);
    return () => clearInterval(timer);
  });

  function spell(seconds: number): string {
    return seconds > 90 ? `${Math.round(seconds / 60)} min` : `${Math.ceil(seconds)} s`;
  }
</script>

{#if fraction === null}
  <!-- With no value, the browser keeps the bar sweeping. -->
  <progress aria-label={ticket.label} {...prefersReducedMotion.current ? { value: 0 } : {}}
  ></progress>
{:else}
  <progress aria-label={ticket.label} value={fraction}></progress>
{/if}
<span class="percent">{fraction === null ? '' : `${Math.floor(100 * fraction)}%`}</span>
{@render children?.()}
{#if secondsLeft !== null}<span>{spell(secondsLeft)} left</span>{/if}

<style>
  progress {
    width: var(--progress-width, 110px);
    min-width: 32px;
    accent-color: var(--accent);
  }

  .percent {
    flex: none;
    width: 4.5ch;
  }
</style>
