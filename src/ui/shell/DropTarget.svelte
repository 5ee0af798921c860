<script lang="ts">
  import { importer } from '../reading/importer.svelte';
  import { arrival } from '../state/arrival.svelte';
  import { droppedFiles } from '../reading/file-sources';

  // Entering a child leaves its parent, so the drag is over the page while entries outnumber exits.
  let depth = $state(0);

  function carriesFiles(event: DragEvent): boolean {
    return event.dataTransfer?.types.includes('Files') ?? false;
  }

  function enter(event: DragEvent): void {
    if (!carriesFiles(event)) return;
    // A drop that comes before any `dragover` is refused without this.
    event.preventDefault();
    depth++;
    arrival.isExpected = true;
  }

  function drop(event: DragEvent): void {
    depth = 0;
    if (!event.dataTransfer || !carriesFiles(event)) return;
    event.preventDefault();
    void importer.open(droppedFiles(event.dataTransfer));
  }
</script>

<svelte:window
  ondragenter={enter}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => carriesFiles(event) && event.preventDefault()}
  ondrop={drop}
/>

{#if depth > 0}<div class="overlay">Drop to open</div>{/if}

<style>
  .overlay {
    position: fixed;
    inset: 8px;
    z-index: 40;
    display: grid;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: var(--veil);
    color: var(--accent);
    font-size: 20px;
    font-weight: 600;
    pointer-events: none;
    place-content: center;
  }
</style>
