<script lang="ts">
  import { tick } from 'svelte';
  import type { StoredProject } from '../../workers/shelf';
  import Dialog from '../controls/Dialog.svelte';
  import { shelf, storage } from './storage.svelte';
  import StorageUsage from './StorageUsage.svelte';
  import StoredRow from './StoredRow.svelte';

  let projects = $state.raw<StoredProject[]>();
  let fault = $state('');
  let closeButton = $state<HTMLButtonElement>();

  async function refresh(): Promise<void> {
    projects = await shelf.list();
  }

  $effect(() => {
    // Each save changes this tab's own row.
    void storage.status;
    void refresh();
  });

  function close(): void {
    storage.dialogOpen = false;
  }

  function open({ id }: StoredProject): void {
    close();
    storage.open?.(id);
  }

  async function free(action: () => Promise<void> | void): Promise<void> {
    fault = '';
    try {
      await action();
      if (storage.status === 'failed') storage.saveAgain?.();
    } catch (error) {
      fault = (error as Error).message;
    }
    await refresh();
    await tick();
    // The button that was pressed has gone, or is disabled.
    closeButton?.focus();
  }

  function freeData({ id, inUse }: StoredProject): Promise<void> {
    return free(() => (inUse === 'here' ? storage.freeHere?.(id) : shelf.removeData(id)));
  }
</script>

<!-- Other tabs may have changed things while this one was behind them. -->
<svelte:window onfocus={refresh} />

<Dialog title="Stored projects" onclose={close}>
  <p class="soft">This browser keeps your projects and their data, on this computer only.</p>
  <ul>
    {#each projects ?? [] as project (project.id)}
      <StoredRow
        {project}
        onopen={() => open(project)}
        onfree={() => freeData(project)}
        ondelete={() => free(() => shelf.remove(project.id))}
      />
    {:else}
      <li class="empty soft">{projects ? 'Nothing is stored.' : 'Looking…'}</li>
    {/each}
  </ul>
  {#if fault}<p class="fault" role="alert">{fault}</p>{/if}
  <StorageUsage {projects} />
  <div class="row">
    <span class="spacer"></span>
    <button type="button" class="button" bind:this={closeButton} onclick={close}>Close</button>
  </div>
</Dialog>

<style>
  ul {
    max-height: 45vh;
    margin: 14px 0;
    overflow-y: auto;
    border-block: 1px solid var(--line);
  }

  .empty {
    padding: 24px 0;
    text-align: center;
  }

  .fault {
    margin-bottom: 14px;
    color: var(--fault);
    overflow-wrap: anywhere;
  }
</style>
