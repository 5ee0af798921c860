<script lang="ts">
  import type { ControlProps } from './control';

  interface Props extends Omit<ControlProps, 'id'> {
    id?: string;
    unit?: string;
    placeholder?: string;
  }

  let { id, label, value, invalid, onchange, unit, placeholder }: Props = $props();

  /** What is being typed. It wins over `value`, which goes back to its default when emptied. */
  let typed = $state<string | null>(null);
</script>

<span class={['text', { invalid }]}>
  <input
    {id}
    aria-label={label}
    aria-invalid={invalid}
    autocomplete="off"
    spellcheck="false"
    {placeholder}
    bind:value={() => typed ?? value, (text) => onchange((typed = text))}
    onblur={() => (typed = null)}
  />
  {#if unit}<span class="soft">{unit}</span>{/if}
</span>

<style>
  .text {
    display: flex;
    align-items: center;
    gap: 5px;
    min-width: 0;
    height: var(--control-height);
    padding: 0 8px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
  }

  .text:focus-within {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }

  .text.invalid {
    border-color: var(--fault);
    outline-color: var(--fault);
  }

  input {
    flex: 1;
    width: 0;
    padding: 0;
    border: 0;
    outline: 0;
    background: none;
  }

  input::placeholder {
    color: var(--ink-soft);
    font-style: italic;
    font-variant-numeric: normal;
  }
</style>
