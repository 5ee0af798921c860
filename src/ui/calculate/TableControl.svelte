<script lang="ts">
  import { decode, detectEncoding } from '../../core/formats/text/encoding';
  import { formatBytes } from '../../core/model/format-number';
  import { InputError } from '../../core/model/input-error';
  import { messages } from '../services/messages.svelte';
  import type { ControlProps } from './control';

  interface Props extends ControlProps {
    placeholder: string;
    offer?: string;
    /** Turns a file's text into the setting, or throws `InputError`. */
    take(text: string): string;
    shown?(setting: string): string;
  }

  let {
    id,
    label,
    value,
    invalid,
    onchange,
    placeholder,
    take,
    offer = 'Load a file…',
    shown = (text) => text,
  }: Props = $props();

  /** The text is kept in the project, and a larger one would stall the page. */
  const MOST_BYTES = 2e6;

  let chooser: HTMLInputElement;
  let typed = $state<string | null>(null);

  async function load(): Promise<void> {
    const file = chooser.files?.[0];
    if (!file) return;
    try {
      if (file.size > MOST_BYTES)
        throw new InputError(
          `It may be ${formatBytes(MOST_BYTES)} at most. Choose a smaller file.`,
        );
      const bytes = new Uint8Array(await file.arrayBuffer());
      onchange(take(decode(bytes, detectEncoding(bytes))));
    } catch (error) {
      messages.report(`${file.name} cannot be the ${label.toLowerCase()}`, error);
    }
    chooser.value = '';
  }
</script>

<textarea
  {id}
  rows={Math.max(2, placeholder.split('\n').length)}
  aria-invalid={invalid}
  spellcheck="false"
  {placeholder}
  bind:value={() => typed ?? shown(value), (text) => onchange((typed = text))}
  onblur={() => (typed = null)}></textarea>
<input type="file" hidden bind:this={chooser} onchange={load} />
<button type="button" class="button" onclick={() => chooser.click()}>{offer}</button>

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
