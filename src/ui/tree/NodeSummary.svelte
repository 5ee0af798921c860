<script lang="ts">
  import { formatBytes, formatNumber } from '../../core/model/format-number';
  import { namedSettings } from '../../core/project/brief-settings';
  import { needsOf, upstreamOf } from '../../core/project/needs';
  import type { ProjectNode } from '../../core/project/nodes';
  import { briefName } from '../../core/project/tree';
  import { commandNamed } from '../commands';
  import CommandButton from '../commands/CommandButton.svelte';
  import SettingFacts from '../data/SettingFacts.svelte';
  import { shownName, typeOf } from './describe-node';
  import type { Session } from '../session/session.svelte';
  import StatusIcon from '../session/StatusIcon.svelte';

  let { session, node }: { session: Session; node: ProjectNode } = $props();

  const BUTTONS = {
    run: 'Run',
    download: 'Download',
    'show-view': 'Show',
    'update-view': 'Update from screen',
    hold: 'Hold',
    activate: 'Activate',
    cancel: 'Cancel',
    edit: 'Edit',
    'relink-folder': 'Choose folder',
    'relink-files': 'Choose files',
  };

  const status = $derived(session.runner.statusOf(node));
  const output = $derived(session.outputs.get(node.id));
  const buttons = $derived(
    Object.entries(BUTTONS).filter(
      ([id]) => commandNamed(id).action() && !(id === 'run' && status === 'done'),
    ),
  );
  const advice = $derived.by(() => {
    const fault = needsOf(session.project).get(node.id)?.fault;
    if (fault) return fault;
    const above = upstreamOf(session.project, node);
    const blocker = above.find((one) => session.runner.statusOf(one) === 'failed');
    if (blocker && status === 'not run') return `It needs ${briefName(blocker)}, which failed.`;
    const paths = [node, ...above].flatMap((one) =>
      one.kind === 'measurement' && !session.links.of(one) ? one.paths : [],
    );
    const isRunnable = session.standings.get(node.id)?.runnable;
    const files = isRunnable ? '' : `Drop ${paths.join(', ')} to run it.`;
    if (status === 'out of date')
      return `Its settings or its source have changed since it was made. ${files}`;
    return status === 'waiting for input' ? files : session.runner.failureOf(node);
  });
</script>

<section aria-label="Selected node">
  <h2 class="row"><StatusIcon {status} /><span class="truncate">{shownName(node)}</span></h2>
  <dl class="facts">
    <dt>Type</dt>
    <dd>{typeOf(node, session.dataOf(node.id)?.dataset).type}</dd>
    <dt>Status</dt>
    <dd>{status}</dd>
    {#if output}
      <dt>Size</dt>
      <dd>{formatBytes(output.bytes)}</dd>
    {/if}
    {#if node.kind === 'measurement'}
      <dt>Files</dt>
      <dd>{node.paths.join(', ')}</dd>
    {:else if node.kind === 'calculation' && !output}
      <SettingFacts request={{ ...node, settings: namedSettings(session.project, node) }} />
    {:else if node.kind === 'export'}
      {const { density, timeStep } = $derived(node.answers ?? {})}
      {#if density}
        <dt>Density</dt>
        <dd>{formatNumber(density, 6)} kg/m³</dd>
      {/if}
      {#if timeStep}
        <dt>Time step</dt>
        <dd>{formatNumber(timeStep, 9)} s</dd>
      {/if}
    {/if}
  </dl>
  {#if advice}<p class={{ fault: status === 'failed' }}>{advice}</p>{/if}
  {#if buttons.length > 0}
    <div class="row">
      {#each buttons as [id, text] (id)}
        <CommandButton {id} {text} look={id === 'run' ? 'primary' : 'plain'} />
      {/each}
    </div>
  {/if}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    padding: 12px 14px 14px;
    border-bottom: 1px solid var(--line);
    font-size: 12.5px;
    --control-height: 26px;
  }

  h2 {
    font-size: var(--text-body);
    font-weight: 600;
  }

  .facts {
    align-items: start;
    row-gap: 2px;
  }

  p {
    color: var(--caution);
    overflow-wrap: anywhere;
  }

  .fault {
    color: var(--fault);
  }

  div {
    flex-wrap: wrap;
    gap: 6px;
  }
</style>
