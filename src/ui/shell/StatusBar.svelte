<script lang="ts">
  import { ShieldCheck } from '@lucide/svelte';
  import Progress from '../controls/Progress.svelte';
  import { jobs } from '../state/jobs.svelte';
  import { workspace } from '../state/workspace.svelte';
  import StorageStatus from '../storage/StorageStatus.svelte';

  // The welcome page shows the progress of the first import itself.
  const activity = $derived(
    workspace.active
      ? (jobs.running.find((job) => !job.fleeting) ?? jobs.running.at(0))
      : undefined,
  );
</script>

<footer class="row small soft">
  {#if activity}
    <Progress {activity} cancellable={!activity.fleeting} />
    {#if jobs.running.length > 1}<span>{jobs.running.length - 1} more</span>{/if}
  {:else if jobs.running.length === 0}
    <span>Ready</span>
  {/if}
  <span class="spacer"></span>
  <StorageStatus />
  <ShieldCheck size={13} />
  <span class="truncate">Your files stay on this computer</span>
</footer>

<style>
  footer {
    gap: 6px;
    height: 30px;
    padding: 0 14px;
    border-top: 1px solid var(--line);
    --control-height: 22px;
  }
</style>
