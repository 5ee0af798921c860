<script lang="ts">
  import { COLOUR_MAPS } from '../../viz/colour-maps';
  import { focusHeadingAfter } from '../controls/rescue-focus';
  import Segmented from '../controls/Segmented.svelte';
  import Slider from '../controls/Slider.svelte';
  import Section from '../controls/Section.svelte';
  import type { Production } from '../scene/production.svelte';
  import { centralPlane } from '../state/look.svelte';
  import PlaneControl from './PlaneControl.svelte';

  let { production }: { production: Production } = $props();

  const LAYOUTS = [
    { value: 'single', label: 'One', hint: 'A single view' },
    { value: 'three', label: 'Four', hint: 'Top, side and rear, beside the view that you turn' },
    { value: 'bands', label: 'Bands', hint: 'Neighbouring bands side by side, with one camera' },
  ] as const;
  const PROJECTIONS = [
    { value: false, label: 'Perspective', hint: 'What is nearer looks larger' },
    { value: true, label: 'Parallel', hint: 'Orthographic: lengths keep their scale' },
  ];

  const { display, entry } = $derived(production.lead);
  const diverges = $derived(COLOUR_MAPS[production.legends.at(0)?.scale.map ?? 'level'].diverging);
  const mapKey = $derived(diverges ? 'divergingMap' : 'sequentialMap');

  function clip(click: { currentTarget: HTMLElement }): void {
    display.clip = centralPlane(entry.look.bounds, 'y');
    focusHeadingAfter(click);
  }
</script>

<Section title="Scene">
  <dl class="facts">
    <dt>Layout</dt>
    <dd>
      {#if production.rival}Two runs{:else}<Segmented
          label="Layout"
          options={[...LAYOUTS]}
          bind:value={display.layout}
        />{/if}
    </dd>
    {#if display.layout === 'bands' && !production.rival}
      <dt title="How many lie side by side, around the chosen one">Bands</dt>
      <dd class="wide">
        <Slider
          label="Number of bands"
          min={2}
          max={12}
          step={1}
          text="up to {display.bandCount}"
          bind:value={display.bandCount}
        />
      </dd>
    {/if}
    <dt>Projection</dt>
    <dd>
      <Segmented label="Projection" options={PROJECTIONS} bind:value={display.orthographic} />
    </dd>
    {#if production.legends.at(0)?.scale.map !== 'cyclic'}
      <dt title="Signed fields have a map centred on zero, and levels an even one">Colours</dt>
      <dd>
        <select aria-label="Colour map" bind:value={display[mapKey]}>
          {#each Object.entries(COLOUR_MAPS).filter(([name, map]) => name !== 'cyclic' && map.diverging === diverges) as [name, { label }] (name)}
            <option value={name}>{label}</option>
          {/each}
        </select>
      </dd>
    {/if}
  </dl>
  {#if display.layout === 'bands' && !production.bands && !production.rival}
    <p class="small soft">This view has no bands. Choose Level or Filtered.</p>
  {/if}
  {#if display.clip}
    <PlaneControl
      name="Clip"
      bind:plane={display.clip}
      bounds={entry.look.bounds}
      onremove={() => (display.clip = null)}
    />
    <label class="row" title="Shows what the plane hides, and hides the rest">
      <input type="checkbox" bind:checked={display.clipsOtherSide} />Keep the other side
    </label>
  {:else}
    <button class="button" title="Hides all on one side of a plane" onclick={clip}>
      Clip the scene
    </button>
  {/if}
</Section>
