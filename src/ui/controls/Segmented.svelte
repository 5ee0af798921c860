<script lang="ts" generics="Value">
  interface Props {
    label: string;
    options: { value: Value; label: string; hint?: string; disabled?: boolean }[];
    value: Value;
  }

  let { label, options, value = $bindable() }: Props = $props();

  const name = $props.id();
</script>

<div class="segmented" role="radiogroup" aria-label={label}>
  {#each options as option (option.label)}
    <label title={option.hint}>
      <input
        type="radio"
        {name}
        checked={option.value === value}
        disabled={option.disabled}
        onchange={() => (value = option.value)}
      />
      {option.label}
    </label>
  {/each}
</div>

<style>
  .segmented {
    display: inline-flex;
    flex: none;
    height: var(--control-height);
    padding: 2px;
    border-radius: calc(var(--radius) + 1px);
    background: var(--well);
    box-shadow: inset 0 0 0 1px var(--line);
  }

  label {
    position: relative;
    display: flex;
    align-items: center;
    padding: 0 var(--segment-padding, 9px);
    border-radius: calc(var(--radius) - 1px);
    color: var(--ink-soft);
    font-variant-numeric: normal;
    font-weight: 500;
    white-space: nowrap;
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: inherit;
    /* Firefox would fill a disabled one, and so hide its words. */
    background: none;
    cursor: pointer;
    appearance: none;
  }

  label:hover,
  label:has(:checked) {
    color: var(--ink);
  }

  label:has(:checked) {
    background: var(--panel);
    box-shadow: 0 0 0 1px var(--line-strong);
  }

  label:has(:disabled) {
    opacity: 0.45;
    pointer-events: none;
  }
</style>
