<script lang="ts">
  import { randomName } from '../../core/store/storage';
  import type { MeasurementNode } from '../../core/project/nodes';
  import { briefName, updateNode } from '../../core/project/tree';
  import Dialog from '../controls/Dialog.svelte';
  import { workspace } from '../state/workspace.svelte';
  import { add } from './editing';
  import { fieldsOf, LABELS, parseFields } from './measurement-fields';

  let { node, onclose }: { node?: MeasurementNode; onclose: () => void } = $props();

  // svelte-ignore state_referenced_locally (a dialog is made for one node)
  const fields = $state(fieldsOf(node));
  let problem = $state('');

  const RARE = [
    { key: 'variables', label: LABELS.variables, placeholder: 'all' },
    { key: 'frames', label: LABELS.frames, placeholder: 'all; or 100-900, or 100-900/2' },
    { key: 'crop', label: LABELS.crop, placeholder: 'none; or corners x, y, z, x, y, z' },
    { key: 'subsample', label: LABELS.subsample, placeholder: '0; each level doubles cell widths' },
    { key: 'timeColumn', label: 'Time column', placeholder: 'as detected; or a name, or none' },
    { key: 'timeUnit', label: 'Time unit', placeholder: 'as in the files; or ms, or steps' },
    { key: 'trim', label: 'Frames to trim', placeholder: '0' },
  ] as const;

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const { session } = workspace;
    const change = parseFields(fields, node);
    if (typeof change === 'string') return void (problem = change);
    if (node) {
      session.links.search({ ...node, ...change }, node);
      session.edit(`Edit ${node.name}`, updateNode(session.project, node, change));
    } else {
      const stem = change.paths[0]
        .split('/')
        .at(-1)
        ?.replace(/(?<=.)\.\w+$/, '');
      const name = change.dataset || stem?.trim() || 'measurement';
      session.select(
        add(session, { kind: 'measurement', id: randomName(), name, ...change, children: [] }).id,
      );
    }
    onclose();
  }
</script>

<Dialog title={node ? `Edit ${briefName(node)}` : 'Add a measurement by path'} {onclose}>
  <form class="dialog-form" onsubmit={submit}>
    <label>
      <span>Files or folders</span>
      <textarea
        class="text-field"
        rows="2"
        required
        spellcheck="false"
        placeholder="postProcessing/walls"
        bind:value={fields.paths}></textarea>
    </label>
    <p class="small soft">
      One to a line, relative to the project file; * stands for any part of a name. They need not be
      there yet.
    </p>
    <label>
      <span>Dataset</span>
      <input
        class="text-field"
        placeholder="the only one that they hold"
        bind:value={fields.dataset}
      />
    </label>
    <details open={RARE.some(({ key }) => fieldsOf(node)[key])}>
      <summary class="soft">What to read</summary>
      <div class="dialog-form">
        {#each RARE as { key, label, placeholder } (key)}
          <label>
            <span>{label}</span><input class="text-field" {placeholder} bind:value={fields[key]} />
          </label>
        {/each}
      </div>
    </details>
    {#if problem}<p class="problem" role="alert">{problem}</p>{/if}
    <div class="row">
      <span class="spacer"></span>
      <button type="button" class="button" onclick={onclose}>Cancel</button>
      <button class="button primary">{node ? 'Apply' : 'Add'}</button>
    </div>
  </form>
</Dialog>

<style>
  label {
    display: grid;
    grid-template-columns: 112px minmax(0, 1fr);
    align-items: baseline;
  }

  textarea {
    height: auto;
    padding-block: 5px;
    font: inherit;
    resize: vertical;
  }

  .small {
    margin: -6px 0 0 112px;
  }

  summary {
    cursor: pointer;
  }

  .problem {
    color: var(--fault);
  }
</style>
