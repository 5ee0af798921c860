<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import IconButton from '../controls/IconButton.svelte';
  import { jobs } from '../services/jobs.svelte';
  import JobsPanel from './JobsPanel.svelte';
  import LogPanel from './LogPanel.svelte';

  let { onclose }: { onclose: () => void } = $props();

  /** The job whose log is shown, or null for the whole log. */
  let job = $state<number | null>(null);
  let drawer = $state<HTMLElement>();

  // The drawer comes before its buttons, so the Tab key alone would lead away from it.
  $effect(() => {
    if (jobs.panel) drawer?.focus();
  });

  function showLog(id: number): void {
    job = id;
    jobs.panel = 'log';
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    onclose();
  }
</script>

{#snippet close()}<IconButton icon={X} label="Close the drawer" onclick={onclose} />{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (Escape closes it from within) -->
<section
  bind:this={drawer}
  tabindex="-1"
  aria-label={jobs.panel === 'log' ? 'Log' : 'Jobs'}
  {onkeydown}
>
  {#if jobs.panel === 'log'}
    <LogPanel bind:job {close} />
  {:else}
    <JobsPanel {showLog} {close} />
  {/if}
</section>

<style>
  section {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: clamp(150px, 60vh - 260px, 420px);
    border-top: 1px solid var(--line-strong);
    outline: none;
    --control-height: 24px;
  }

  @media (max-width: 720px) {
    section {
      height: 50vh;
    }
  }
</style>
