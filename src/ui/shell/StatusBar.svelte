<script lang="ts">
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import ScrollText from '@lucide/svelte/icons/scroll-text';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import Progress from '../jobs/Progress.svelte';
  import { jobs } from '../services/jobs.svelte';
  import { workspace } from '../state/workspace.svelte';
  import StorageStatus from '../storage/StorageStatus.svelte';

  const PANELS = [
    { panel: 'jobs', label: 'Jobs', icon: ListChecks },
    { panel: 'log', label: 'Log', icon: ScrollText },
  ] as const;

  // The welcome page shows the progress of the first import itself.
  const activity = $derived(
    workspace.active
      ? (jobs.running.find((job) => !job.fleeting) ?? jobs.running.at(0))
      : undefined,
  );
  const counts = $derived(
    (['running', 'queued', 'held'] as const).flatMap((state) => {
      const count = jobs.tickets.filter((ticket) => ticket.state === state).length;
      return count > (state === 'running' ? 1 : 0) ? `${count} ${state}` : [];
    }),
  );
  const idle = $derived(counts.length === 0 && jobs.running.length === 0);
  let footer: HTMLElement;

  function close(): void {
    footer.querySelector<HTMLElement>(`[data-panel=${jobs.panel}]`)?.focus();
    jobs.panel = null;
  }
</script>

<div>
  {#if jobs.panel}
    {#await import('../jobs/JobsDrawer.svelte') then { default: JobsDrawer }}
      <JobsDrawer onclose={close} />
    {/await}
  {/if}
  <footer bind:this={footer} class={['row small soft', { idle }]}>
    {#if activity}<Progress {activity} cancellable={!activity.fleeting} />{/if}
    {#if idle}<span>Ready</span>{/if}
    {#if counts.length > 0}
      <span class={['counts', { beside: activity }]}>{counts.join(', ')}</span>
    {/if}
    <span class="spacer"></span>
    <div class="assurance row">
      <ShieldCheck size={13} />
      <span class="truncate">Your files stay on this computer</span>
    </div>
    <div class="storage row"><StorageStatus /></div>
    {#each PANELS as { panel, label, icon: Icon } (panel)}
      <button
        class="button quiet"
        data-panel={panel}
        aria-pressed={jobs.panel === panel}
        onclick={() => (jobs.panel = jobs.panel === panel ? null : panel)}
      >
        <Icon size={13} /><span class="collapsible">{label}</span>
      </button>
    {/each}
  </footer>
</div>

<style>
  footer {
    position: relative;
    gap: 4px;
    height: 30px;
    padding: 0 8px 0 14px;
    overflow: clip;
    border-top: 1px solid var(--line);
    --control-height: 24px;
  }

  .counts {
    white-space: nowrap;
  }

  .beside {
    margin-left: 8px;
  }

  .assurance {
    min-width: 0;
    gap: 6px;
    margin: 0 8px;
  }

  .quiet {
    padding: 0 7px;
  }

  /* Room for "Saving…", which would otherwise nudge its neighbour at every change. */
  @media (width > 720px) {
    .storage {
      flex: none;
      min-width: 80px;
    }
  }

  @media (max-width: 900px) {
    footer:not(.idle) .assurance {
      display: none;
    }
  }

  @media (max-width: 560px) {
    .beside {
      display: none;
    }
  }
</style>
