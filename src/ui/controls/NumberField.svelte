<script lang="ts">
  import { formatNumber } from '../../core/model/format-number';

  interface Props {
    label: string;
    value: number | null;
    onchange(value: number): void;
    /** Called when the field is emptied. Without it, an empty field goes back to its value. */
    onclear?(): void;
    /** Why a number will not do, or '' if it will. */
    check?(value: number): string;
    help?: string;
    unit?: string;
    placeholder?: string;
    digits?: number;
    /** In characters. */
    size?: number;
  }

  let {
    label,
    value,
    onchange,
    onclear,
    check,
    help,
    unit,
    placeholder,
    digits = 6,
    size = 6,
  }: Props = $props();

  const shown = $derived(value === null ? '' : formatNumber(value, digits));
  let input: HTMLInputElement;

  $effect(() => {
    input.value = shown;
    input.setCustomValidity('');
  });

  function commit(): void {
    const text = input.value.trim().replace(',', '.').replace('−', '-');
    const number = Number(text);
    let objection = '';
    if (text) objection = Number.isFinite(number) ? (check?.(number) ?? '') : 'Enter a number.';
    if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(input.value.trim())) {
      objection = 'That comma could mean thousands or decimals. Leave it out, or use a point.';
    }
    input.setCustomValidity(objection);
    if (objection) {
      input.reportValidity();
      return;
    }
    if (text) onchange(number);
    else onclear?.();
    input.value = shown;
  }

  function revert(): void {
    input.value = shown;
    input.setCustomValidity('');
  }
</script>

<label class="field" title={help}>
  <input
    bind:this={input}
    aria-label={label}
    autocomplete="off"
    spellcheck="false"
    {placeholder}
    style:width="{size + 0.5}ch"
    oninput={() => input.setCustomValidity('')}
    onchange={commit}
    onfocus={() => input.select()}
    onblur={revert}
    onkeydown={(event) => event.key === 'Escape' && revert()}
  />
  {#if unit}<span class="soft">{unit}</span>{/if}
</label>

<style>
  .field {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 5px;
    height: var(--control-height);
    padding: 0 8px;
    border: 1px solid var(--field-line, var(--line-strong));
    border-radius: var(--radius);
    background: var(--field-fill, var(--panel));
    white-space: nowrap;
    cursor: text;
  }

  .field:hover {
    border-color: var(--ink-soft);
  }

  .field:focus-within {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }

  .field:has(:invalid) {
    outline-color: var(--fault);
  }

  input {
    padding: 0;
    border: 0;
    outline: 0;
    background: none;
    text-align: var(--field-align, right);
  }

  input::placeholder {
    color: var(--ink-soft);
  }
</style>
