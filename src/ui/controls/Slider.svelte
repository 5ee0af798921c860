<script lang="ts">
  interface Props {
    label: string;
    value: number;
    min: number;
    max: number;
    /** By default a hundredth of the range. */
    step?: number;
    /** The value as it is shown beside the slider, with its unit. */
    text?: string;
    help?: string;
  }

  let { label, value = $bindable(), min, max, step, text, help }: Props = $props();
</script>

<span class="slider row" title={help}>
  <input
    type="range"
    aria-label={label}
    aria-valuetext={text}
    {min}
    {max}
    step={step ?? (max - min) / 100}
    bind:value
  />
  {#if text}<span>{text}</span>{/if}
</span>

<style>
  .slider {
    width: 100%;
    min-width: 0;
    height: var(--control-height);
  }

  input {
    flex: 1;
    width: 0;
  }

  span span {
    min-width: 52px;
    text-align: right;
    white-space: nowrap;
  }
</style>
