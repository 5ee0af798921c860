<script lang="ts">
  import { lineage } from '../../core/project/tree';
  import CommandButton from '../commands/CommandButton.svelte';
  import Progress from '../controls/Progress.svelte';
  import type { Session } from './session.svelte';

  let { session }: { session: Session } = $props();

  const [measurement] = $derived(lineage(session.project, session.selected?.id ?? ''));
  const [ticket] = $derived(session.runner.tickets);
</script>

<div class="placeholder">
  {#if ticket}
    <Progress activity={ticket} />
  {:else if measurement?.kind === 'measurement' && !session.links.of(measurement)}
    <h2>{measurement.name} is waiting for its files</h2>
    <p>
      Drop <b>{measurement.paths.join(', ')}</b> here, or the same from another case. Calculations, views
      and exports can be set up meanwhile.
    </p>
    <div><CommandButton id="relink-all" text="Choose the case’s folder" look="primary" /></div>
  {:else}
    <h2>{measurement?.name} has not been read</h2>
    <div><CommandButton id="run-all" text="Run all that is missing" look="primary" /></div>
  {/if}
</div>

<style>
  .placeholder {
    gap: 10px;
    background: var(--well);
    overflow-wrap: anywhere;
    --control-height: 32px;
  }

  h2 {
    color: var(--ink);
    font-size: 16px;
    font-weight: 600;
  }
</style>
