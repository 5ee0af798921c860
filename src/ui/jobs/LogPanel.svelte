<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Snippet } from 'svelte';
  import { logAsText, logAsXml } from '../../core/jobs/log-export';
  import { download } from '../services/download';
  import { jobs } from '../services/jobs.svelte';
  import DrawerBar from './DrawerBar.svelte';

  let { job = $bindable(), close }: { job: number | null; close: Snippet } = $props();

  const PAGE = 300;
  const FORMATS = [
    { name: 'text', extension: 'txt', type: 'text/plain', write: logAsText },
    { name: 'XML', extension: 'xml', type: 'application/xml', write: logAsXml },
  ];
  const clock = new Intl.DateTimeFormat('en-GB', {
    hour: '2-digit',
    minute: '2-digit',
    second: '2-digit',
    fractionalSecondDigits: 3,
  });

  let shown = $state(PAGE);
  const entries = $derived(jobs.log.entries.filter((entry) => job === null || entry.job === job));

  function save({ extension, type, write }: (typeof FORMATS)[number]): void {
    const { project, workers, opened, dropped } = jobs.log;
    const text = write({ project, workers, opened, closed: Date.now(), dropped, entries });
    const name = [project, job === null ? '' : `job ${job}`, 'log'].filter(Boolean).join('-');
    download(new Blob([text], { type }), `${name}.${extension}`);
  }
</script>

<DrawerBar title="Log" {close}>
  <select aria-label="Show the log of" bind:value={job}>
    <option value={null}>All jobs</option>
    {#each jobs.tickets.filter(({ id, fleeting, finished }) => !fleeting || finished || id === job) as { id, label } (id)}
      <option value={id}>{id}: {label}</option>
    {/each}
    {#if job !== null && !jobs.tickets.some(({ id }) => id === job)}
      <option value={job}>Job {job}</option>
    {/if}
  </select>
  {#each FORMATS as format (format.name)}
    <button class="button quiet" aria-label="Save as {format.name}" onclick={() => save(format)}>
      <Download size={13} /><span><span class="collapsible">Save as</span> {format.name}</span>
    </button>
  {/each}
</DrawerBar>

{#if entries.length === 0}
  <div class="placeholder"><p>Nothing has been logged yet.</p></div>
{:else}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
  <div class="lines small" role="group" aria-label="Log entries" tabindex="0">
    <div class="page">
      {#if entries.length > shown}
        <button class="button" onclick={() => (shown += PAGE)}>Show earlier entries</button>
      {/if}
      <ul>
        {#each entries.slice(-shown) as entry (entry)}
          <li>
            <span class="soft">{clock.format(entry.time)}</span>
            <span class="soft">{entry.worker === null ? 'Main' : `Worker ${entry.worker}`}</span>
            <span class="soft">{entry.job === null ? '' : `Job ${entry.job}`}</span>
            <p>{entry.text}</p>
          </li>
        {/each}
      </ul>
    </div>
  </div>
{/if}

<style>
  select {
    flex: 0 1 260px;
    width: 0;
  }

  /* Reversed, so that it stays at the newest line until the user scrolls away from it. */
  .lines {
    display: flex;
    flex-direction: column-reverse;
    overflow-y: auto;
  }

  .page {
    flex: 1 0 auto;
    padding: 6px 14px;
  }

  li {
    display: grid;
    grid-template-columns: 84px 56px 48px minmax(0, 1fr);
    gap: 0 8px;
    padding: 1px 0;
    font-variant-numeric: tabular-nums;
  }

  li p {
    overflow-wrap: anywhere;
  }

  @media (max-width: 720px) {
    select {
      flex: 1 1 100px;
    }

    li p {
      grid-column: 1 / -1;
      margin-bottom: 4px;
    }
  }
</style>
