<script lang="ts">
  import type { Ticket } from '../state/jobs.svelte';

  let { ticket }: { ticket: Ticket } = $props();

  function spell(seconds: number): string {
    return seconds > 90 ? `${Math.round(seconds / 60)} min` : `${Math.ceil(seconds)} s`;
  }
</script>

{#if ticket.fraction === null}
  <progress aria-label={ticket.label}></progress>
{:else}
  <progress aria-label={ticket.label} value={ticket.fraction}></progress>
  <span class="percent">{Math.floor(100 * ticket.fraction)}%</span>
{/if}
{#if ticket.secondsLeft !== null}<span>{spell(ticket.secondsLeft)} left</span>{/if}

<style>
  progress {
    width: var(--progress-width, 110px);
    min-width: 32px;
    accent-color: var(--accent);
  }

  .percent {
    min-width: 4ch;
  }
</style>
