<script lang="ts">
  import type { Ticket } from '../state/jobs.svelte';

  let { activity, cancellable = true }: { activity: Ticket; cancellable?: boolean } = $props();
</script>

<div class="progress row">
  <span class="truncate">{activity.label}</span>
  {#if activity.fraction === null}
    <progress aria-label={activity.label}></progress>
  {:else}
    <progress aria-label={activity.label} value={activity.fraction}></progress>
    <span class="percent">{Math.floor(100 * activity.fraction)}%</span>
  {/if}
  {#if activity.secondsLeft !== null}<span>{Math.ceil(activity.secondsLeft)} s left</span>{/if}
  {#if cancellable}<button class="button" onclick={activity.cancel}>Cancel</button>{/if}
</div>

<style>
  .progress {
    min-width: 0;
    gap: 10px;
    white-space: nowrap;
  }

  progress {
    width: 160px;
    accent-color: var(--accent);
  }

  .percent {
    min-width: 4ch;
  }
</style>
