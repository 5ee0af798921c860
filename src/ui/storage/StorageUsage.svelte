<script lang="ts">
  import { formatBytes } from '../../core/model/format-number';
  import { refusal } from '../../workers/refusal';
  import type { StoredProject } from '../../workers/shelf';

  /** The figures are taken again whenever the list is. */
  let { projects }: { projects: StoredProject[] | undefined } = $props();

  let room = $state.raw<{ usage: number; quota: number; isPersistent: boolean }>();
  let denial = $state('');
  let wasRefused = $state(false);

  async function measure(): Promise<void> {
    try {
      const { usage = 0, quota = 0 } = await navigator.storage.estimate();
      room = { usage, quota, isPersistent: await navigator.storage.persisted() };
    } catch (error) {
      denial = refusal(error).message;
    }
  }

  async function persist(): Promise<void> {
    wasRefused = !(await navigator.storage.persist().catch(() => false));
    await measure();
  }

  $effect(() => {
    if (projects) void measure();
  });
</script>

<div class="usage">
  {#if room}
    <p>{formatBytes(room.usage)} used of the {formatBytes(room.quota)} that the browser allows</p>
    <div class="track" aria-hidden="true">
      <div style:width="{Math.min(100, (100 * room.usage) / room.quota)}%"></div>
    </div>
    <div class="row">
      <p class="small soft spacer" role="status">
        {#if room.isPersistent}
          Storage is persistent: the browser will not clear it to make room.
        {:else if wasRefused}
          The browser declined. It is likelier to agree once Eddyscope is installed or bookmarked.
        {:else}
          Storage is not persistent: the browser may clear it when the disk runs low.
        {/if}
      </p>
      {#if !room.isPersistent}
        <button type="button" class="button" onclick={persist}>Ask to keep it</button>
      {/if}
    </div>
  {:else if denial}
    <p class="denial">{denial}</p>
  {/if}
</div>

<style>
  .usage {
    display: grid;
    gap: 8px;
    margin-bottom: 16px;
  }

  .track {
    overflow: hidden;
    border-radius: 2px;
    background: var(--line);
  }

  .track div {
    min-width: 3px;
    height: 4px;
    background: var(--accent);
  }

  .denial {
    color: var(--caution);
  }
</style>
