<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CirclePause from '@lucide/svelte/icons/circle-pause';
  import CirclePlay from '@lucide/svelte/icons/circle-play';
  import Clock from '@lucide/svelte/icons/clock';
  import ScrollText from '@lucide/svelte/icons/scroll-text';
  import { spellDuration } from '../../core/jobs/log';
  import { describeRequest } from '../../core/project/describe-request';
  import IconButton from '../controls/IconButton.svelte';
  import ProgressBar from './ProgressBar.svelte';
  import type { Ticket } from '../services/jobs.svelte';

  let { ticket, showLog }: { ticket: Ticket; showLog: (job: number) => void } = $props();

  const STATES = {
    queued: { name: 'Queued', icon: Clock },
    held: { name: 'Held', icon: CirclePause },
    running: { name: 'Running', icon: CirclePlay },
    done: { name: 'Done', icon: CircleCheck },
    failed: { name: 'Failed', icon: CircleAlert },
    cancelled: { name: 'Cancelled', icon: Ban },
  };

  const { name, icon: Icon } = $derived(STATES[ticket.state]);
  const held = $derived(ticket.state === 'held');
  const begun = $derived(ticket.state === 'running' || ticket.milliseconds > 0);
  const details = $derived.by(() => {
    if (!ticket.request) return ticket.details;
    const { title, settings } = describeRequest(ticket.request);
    return [title, ...settings.map(({ label, text }) => `${label}: ${text}`), ...ticket.details];
  });
</script>

<li class={ticket.state} aria-label={ticket.label}>
  <span class="state row small"><Icon size={14} />{ticket.stopping ? 'Stopping' : name}</span>
  <div class="about">
    <p><span class="soft">{ticket.id}</span>{ticket.label}</p>
    {#if details.length > 0}<p class="small soft">{details.join(' · ')}</p>{/if}
    {#if ticket.error}<p class="small error">{ticket.error}</p>{/if}
  </div>
  <div class="progress row small soft">
    {#if ticket.finished}
      {#if begun}{spellDuration(ticket.milliseconds)}{/if}
    {:else if ticket.state === 'running' || ticket.fraction !== null}
      <ProgressBar {ticket} />
    {/if}
  </div>
  <div class="actions row small">
    {#if !ticket.finished}
      <button
        class="button hold"
        disabled={ticket.stopping}
        onclick={held ? ticket.activate : ticket.hold}
      >
        {held ? 'Activate' : 'Hold'}
      </button>
      <button
        class="button"
        disabled={ticket.stopping}
        title="Stop when its running tasks allow"
        onclick={ticket.cancel}
      >
        Cancel
      </button>
      <button
        class="button"
        disabled={!begun}
        title="Stop at once, by replacing its workers"
        onclick={ticket.terminate}
      >
        Terminate
      </button>
    {/if}
    <IconButton icon={ScrollText} label="Show its log" onclick={() => showLog(ticket.id)} />
  </div>
</li>

<style>
  li {
    display: grid;
    grid-template-columns: 84px minmax(0, 1fr) 220px 236px;
    align-items: start;
    gap: 0 12px;
    padding: 5px 8px 5px 14px;
    border-bottom: 1px solid var(--line);
    font-variant-numeric: tabular-nums;
  }

  .state,
  .progress {
    height: var(--control-height);
    gap: 6px;
    white-space: nowrap;
  }

  .state {
    color: var(--ink-soft);
    font-weight: 500;
  }

  .running .state {
    color: var(--accent);
  }

  .held .state {
    color: var(--caution);
  }

  .failed .state,
  .error {
    color: var(--fault);
  }

  .about {
    padding: 2px 0;
    overflow-wrap: anywhere;
  }

  .about span {
    margin-right: 8px;
    font-variant-numeric: tabular-nums;
  }

  .actions {
    justify-content: end;
    gap: 4px;
  }

  .hold {
    width: 66px;
  }

  @media (max-width: 1200px) {
    li {
      grid-template-columns: 84px minmax(0, 1fr) auto;
    }

    .progress {
      grid-area: 2 / 2 / 3 / 4;
      height: auto;
    }
  }

  @media (max-width: 720px) {
    .queued .actions,
    .held .actions,
    .running .actions {
      grid-area: 3 / 2 / 4 / 4;
      margin-top: 4px;
    }
  }
</style>
