<script lang="ts">
  import { tick } from 'svelte';
  import { formatBytes, formatCount } from '../../core/model/format-number';
  import type { StoredProject } from '../../workers/shelf';

  interface Props {
    project: StoredProject;
    onopen: () => void;
    onfree: () => Promise<void>;
    ondelete: () => Promise<void>;
  }

  let { project, onopen, onfree, ondelete }: Props = $props();
  const { name, savedAt, bytes, outputs, inUse, newer } = $derived(project);

  const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
  const WHERE = { here: 'Open in this tab', elsewhere: 'Open in another tab' };
  const standing = $derived(newer ? 'From a newer Eddyscope' : inUse && WHERE[inUse]);

  let asking = $state<'free' | 'delete'>();
  let row: HTMLElement;

  async function cancel(): Promise<void> {
    const asked = asking;
    asking = undefined;
    await tick();
    row.querySelector<HTMLElement>(`[name=${asked}]`)?.focus();
  }

  async function confirm({ detail: clicks }: MouseEvent): Promise<void> {
    // The second half of a double click on the button that was here before is no answer.
    if (clicks > 1) return;
    await (asking === 'free' ? onfree() : ondelete());
    asking = undefined;
  }
</script>

<li class="row" aria-label={name} bind:this={row}>
  <div class="about">
    <div class="row">
      <b class="truncate" title={name}>{name}</b>
      {#if standing}<span class={['standing small', { newer }]}>{standing}</span>{/if}
    </div>
    {#if asking}
      <p class="small caution" role="alert">
        {asking === 'free'
          ? 'Its files must then be read, and its nodes run, again.'
          : 'Its tree and results go for good. Your own files stay.'}
      </p>
    {:else}
      <p class="small soft">
        {DATE.format(savedAt)} · {formatBytes(bytes)}
        {#if !newer}· {outputs > 0 ? formatCount(outputs, 'output') : 'no data'}{/if}
      </p>
    {/if}
  </div>
  <div class="row">
    {#if asking}
      <button type="button" class="button danger" onclick={confirm}>
        {asking === 'free' ? 'Free the data' : 'Delete for good'}
      </button>
      <button type="button" class="button" onclick={cancel} {@attach (button) => button.focus()}>
        Cancel
      </button>
    {:else}
      <button type="button" class="button" disabled={newer || !!inUse} onclick={onopen}>
        Open
      </button>
      <button
        type="button"
        class="button"
        name="free"
        disabled={newer || inUse === 'elsewhere' || outputs === 0}
        onclick={() => (asking = 'free')}
      >
        Free its data
      </button>
      <button
        type="button"
        class="button"
        name="delete"
        disabled={newer || !!inUse}
        onclick={() => (asking = 'delete')}
      >
        Delete
      </button>
    {/if}
  </div>
</li>

<style>
  li {
    flex-wrap: wrap;
    padding: 10px 0;
  }

  li:not(:last-child) {
    border-bottom: 1px solid var(--line);
  }

  .about {
    flex: 1 1 260px;
    min-width: 0;
  }

  .standing {
    flex: none;
    padding: 0 6px;
    border-radius: 4px;
    background: var(--accent-wash);
    color: var(--accent);
  }

  .standing.newer {
    background: var(--caution-wash);
  }

  .standing.newer,
  .caution {
    color: var(--caution);
  }

  .danger {
    border-color: var(--fault);
    color: var(--fault);
  }
</style>
