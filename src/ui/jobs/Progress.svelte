<script lang="ts">
  import type { Ticket } from '../services/jobs.svelte';
  import ProgressBar from './ProgressBar.svelte';

  let { activity, cancellable = true }: { activity: Ticket; cancellable?: boolean } = $props();
</script>

<div class="progress row">
  <ProgressBar ticket={activity}><span class="truncate spacer">{activity.label}</span></ProgressBar>
  {#if cancellable}
    <button class="button" onclick={activity.stopping ? activity.terminate : activity.cancel}>
      {activity.stopping ? 'Terminate' : 'Cancel'}
    </button>
  {/if}
</div>

<style>
  /* Of one width, so that the bar and the button stay put as the words change. */
  .progress {
    width: min(540px, 100vw - 96px);
    min-width: 0;
    max-width: 100%;
    gap: 10px;
    text-align: left;
    white-space: nowrap;
    --progress-width: min(160px, 14vw);
  }

  /* The bar says as much, and the words need the room. */
  @media (max-width: 560px) {
    .progress :global(.percent) {
      display: none;
    }
  }
</style>
