<script lang="ts">
  import type { Size } from '../../viz/output/pen';
  import { wholeBetween } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';

  /** `even` rounds up to even numbers, since video keeps colour for blocks of two by two pixels. */
  let { size = $bindable(), even }: { size: Size; even: boolean } = $props();

  const PRESETS = [
    { name: 'HD', width: 1280, height: 720 },
    { name: 'Full HD', width: 1920, height: 1080 },
    { name: '4K', width: 3840, height: 2160 },
    { name: 'Report, 4:3', width: 2000, height: 1500 },
    { name: 'Square', width: 1600, height: 1600 },
  ];
  const [LEAST, MOST] = [160, 8192];
  const HELP = `With the caption and legend: ${LEAST} to ${MOST} pixels`;
  const check = wholeBetween(LEAST, MOST);

  const preset = $derived(
    PRESETS.find(({ width, height }) => width === size.width && height === size.height),
  );

  function resize(side: keyof Size, pixels: number): void {
    size = { ...size, [side]: even ? pixels + (pixels % 2) : pixels };
  }

  function choose(name: string): void {
    const { width, height } = PRESETS.find((other) => other.name === name) ?? size;
    size = { width, height };
  }
</script>

<span class="soft">Size</span>
<select
  aria-label="Size"
  title="Sets the width and height"
  bind:value={() => preset?.name ?? '', choose}
>
  {#each PRESETS as { name } (name)}<option value={name}>{name}</option>{/each}
  <option value="" disabled>Custom</option>
</select>
<span class="soft">Width</span>
<NumberField
  label="Width"
  help={HELP}
  unit="px"
  value={size.width}
  {check}
  onchange={(to) => resize('width', to)}
/>
<span class="soft">Height</span>
<NumberField
  label="Height"
  help={HELP}
  unit="px"
  value={size.height}
  {check}
  onchange={(to) => resize('height', to)}
/>
