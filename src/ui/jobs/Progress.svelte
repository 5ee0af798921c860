<script lang="ts">
  import type { Ticket } from '../services/jobs.svelte';
  import ProgressBar from './ProgressBar.svelte';

  let { activity, cancellable = true }: { activity: Ticket; cancellable?: boolean } = $props();
</script>

<div class="progress row">
  <span class="truncate">{activity.label}</span>
  <ProgressBar ticket={activity} />
  {#if cancellable}
    <button class="button" onclick={activity.stopping ? activity.terminate : activity.cancel}>
      {activity.stopping ? 'Terminate' : 'Cancel'}
    </button>
  {/if}
</div>

<style>
  .progress {
    min-width: 0;
    max-width: 100%;
    gap: 10px;
    white-space: nowrap;
    --progress-width: min(160px, 14vw);
  }
</style>
