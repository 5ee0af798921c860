<script lang="ts">
  import { parseContour } from '../../core/sampling/contour';
  import { messages } from '../state/messages.svelte';
  import type { ControlProps } from './control';

  let { id, value, invalid, onchange }: ControlProps = $props();

  /** A contour has tens of corners; a larger file is something else, and would stall the page. */
  const MOST_BYTES = 1e6;

  let chooser: HTMLInputElement;
  let typed = $state<string | null>(null);

  async function load(): Promise<void> {
    const file = chooser.files?.[0];
    if (!file) return;
    try {
      onchange(parseContour(await file.slice(0, MOST_BYTES).text()).join('; '));
    } catch (error) {
      messages.report(`${file.name} is not a contour`, error);
    }
    chooser.value = '';
  }
</script>

<textarea
  {id}
  rows="3"
  aria-invalid={invalid}
  spellcheck="false"
  placeholder="x, y, z of each corner, one to a line"
  bind:value={() => typed ?? value.replaceAll('; ', '\n'), (text) => onchange((typed = text))}
  onblur={() => (typed = null)}></textarea>
<input type="file" hidden bind:this={chooser} onchange={load} />
<button type="button" class="button" onclick={() => chooser.click()}>Load a Tecplot file…</button>

<style>
  textarea {
    padding: 4px 8px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: none;
    color: inherit;
    font: inherit;
    white-space: pre;
    resize: vertical;
  }

  textarea[aria-invalid='true'] {
    border-color: var(--fault);
  }

  textarea::placeholder {
    color: var(--ink-soft);
    font-style: italic;
  }

  button {
    margin-top: 2px;
  }
</style>
