<script lang="ts">
  import HardDrive from '@lucide/svelte/icons/hard-drive';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { storage } from './storage.svelte';

  const WORDS = { idle: 'Stored projects', saving: 'Saving…', saved: 'Saved', failed: 'Not saved' };
  const failed = $derived(storage.status === 'failed');
</script>

<button
  type="button"
  class={['button quiet', { failed }]}
  title="Show what this browser has stored"
  aria-haspopup="dialog"
  onclick={() => (storage.dialogOpen = true)}
>
  {#if failed}<TriangleAlert size={13} />{:else}<HardDrive size={13} />{/if}
  <span class="collapsible">{WORDS[storage.status]}</span>
</button>

{#if storage.dialogOpen}
  {#await import('./StorageDialog.svelte') then { default: StorageDialog }}
    <StorageDialog />
  {/await}
{/if}

<style>
  button {
    padding: 0 6px;
    font-weight: inherit;
  }

  .failed {
    color: var(--fault);
    font-weight: 500;
  }
</style>
