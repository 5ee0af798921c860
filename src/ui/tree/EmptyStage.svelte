<script lang="ts">
  import { lineage } from '../../core/project/tree';
  import CommandButton from '../commands/CommandButton.svelte';
  import Progress from '../jobs/Progress.svelte';
  import type { Session } from '../session/session.svelte';

  let { session }: { session: Session } = $props();

  const root = $derived(lineage(session.project, session.selected?.id ?? '').at(0));
  const [ticket] = $derived(session.runner.tickets);
</script>

<div class="placeholder">
  {#if ticket}
    <Progress activity={ticket} />
  {:else if !root}
    <h2>A source needs no files</h2>
    <p>It is made from its settings alone, and appears here when you run it.</p>
  {:else if root.kind === 'measurement' && !session.links.of(root)}
    <h2>{root.name} is waiting for its files</h2>
    <p>
      Drop <b>{root.paths.join(', ')}</b> here, or the same from another case. Calculations, views and
      exports can be set up meanwhile.
    </p>
    <div><CommandButton id="relink-all" text="Choose the case’s folder" look="primary" /></div>
  {:else}
    <h2>{root.name} has not been {root.kind === 'measurement' ? 'read' : 'run'}</h2>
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
