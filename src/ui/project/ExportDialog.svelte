<script lang="ts">
  import { EXPORTERS } from '../../core/export';
  import type { ExportNode } from '../../core/project/nodes';
  import { renameNode, updateNode } from '../../core/project/tree';
  import Dialog from '../controls/Dialog.svelte';
  import { workspace } from '../state/workspace.svelte';

  let { node, onclose }: { node: ExportNode; onclose: () => void } = $props();

  // svelte-ignore state_referenced_locally (a dialog is made for one node)
  const fields = $state({ name: node.name, format: node.format });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const { session } = workspace;
    const { format } = fields;
    const project = updateNode(session.project, node, { format });
    session.edit(
      `Edit ${node.name}`,
      renameNode(project, { ...node, format }, fields.name.trim() || node.name),
    );
    onclose();
  }
</script>

<Dialog title="Edit the export" {onclose}>
  <form class="dialog-form" onsubmit={submit}>
    <div class="row">
      <input class="text-field spacer" aria-label="File name" required bind:value={fields.name} />
      <select aria-label="Format" bind:value={fields.format}>
        {#each EXPORTERS as { name, extension } (extension)}
          <option value={extension}>.{extension} ({name})</option>
        {/each}
      </select>
    </div>
    <div class="row">
      <span class="spacer"></span>
      <button type="button" class="button" onclick={onclose}>Cancel</button>
      <button class="button primary">Apply</button>
    </div>
  </form>
</Dialog>
