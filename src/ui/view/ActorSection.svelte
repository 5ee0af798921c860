<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { datasetKind } from '../../core/model/dataset';
  import { formatNumber, withUnit } from '../../core/model/format-number';
  import Segmented from '../controls/Segmented.svelte';
  import Slider from '../controls/Slider.svelte';
  import Section from '../controls/Section.svelte';
  import type { Actor } from '../scene/actor.svelte';
  import { legendUnit } from '../scene/captions';
  import type { Production } from '../scene/production.svelte';
  import { centralPlane } from '../state/look.svelte';
  import GridControl from './GridControl.svelte';
  import PlaneControl from './PlaneControl.svelte';

  let { production, actor }: { production: Production; actor: Actor } = $props();

  const FACES = [
    { value: 'solid', label: 'Solid', hint: 'Coloured by the field' },
    { value: 'ghost', label: 'Glass', hint: 'Faint, so that what is behind it shows' },
    { value: 'hidden', label: 'Off', hint: 'Not drawn' },
  ] as const;
  const MOST_CUTS = 4;

  const { dataset, choices, entry } = $derived(actor.exploration);
  const { look } = $derived(entry);
  const isVolume = $derived(datasetKind(dataset) === 'volume');
  const parts = $derived([...new Set(dataset.points.mesh?.parts.map(({ name }) => name))]);
  const vectors = $derived(
    dataset.variables.filter(({ components }) => [2, 3].includes(components.length)),
  );
  const isoText = $derived.by(() => {
    const values = actor.isoValues(production.scaleOf(actor));
    return (
      (values.length > 1 ? '±' : '') +
      withUnit(formatNumber(values.at(-1) ?? NaN, 7), legendUnit(choices))
    );
  });

  function showPart(name: string, shown: boolean): void {
    look.hiddenParts = shown
      ? look.hiddenParts.filter((other) => other !== name)
      : [...look.hiddenParts, name];
  }

  function addCut(): void {
    const unused = (['z', 'y', 'x'] as const).find((axis) =>
      look.cuts.every((cut) => cut.axis !== axis),
    );
    look.cuts.push(centralPlane(look.bounds, unused ?? 'free'));
  }
</script>

<Section title={dataset.name}>
  <div class="controls" role="group" aria-label="Look of {dataset.name}">
    <dl class="facts">
      <dt>{isVolume ? 'Outside' : 'Surface'}</dt>
      <dd><Segmented label="Faces" options={[...FACES]} bind:value={look.faces} /></dd>
    </dl>

    {#if parts.length > 1}
      <div class="parts" role="group" aria-label="Parts">
        {#each parts as name (name)}
          <label class="row" title="Shows or hides {name}">
            <input
              type="checkbox"
              bind:checked={
                () => !look.hiddenParts.includes(name), (shown) => showPart(name, shown)
              }
            />
            <span class="truncate">{name}</span>
          </label>
        {/each}
      </div>
    {/if}

    {#if isVolume}
      {#each look.cuts as cut, index (cut)}
        <PlaneControl
          name="Cut {index + 1}"
          bind:plane={look.cuts[index]}
          bounds={look.bounds}
          onremove={() => look.cuts.splice(index, 1)}
        />
      {/each}
      {#if look.cuts.length < MOST_CUTS}<button
          class="button"
          title="A plane through the volume, coloured by the field"
          onclick={addCut}
        >
          <Plus size={14} />Add a cut
        </button>{/if}

      <label class="row" title="Wraps the regions where the field is beyond one value">
        <input type="checkbox" bind:checked={look.isosurfaces} />Isosurfaces
      </label>
      {#if look.isosurfaces}
        <Slider
          label="Isosurface value"
          help="A higher value keeps only the cores of the structures"
          min={0.05}
          max={1}
          step={0.01}
          text={isoText}
          bind:value={look.isoFraction}
        />
      {/if}
      <label class="row" title="Shows the field as a cloud, densest where it is strongest">
        <input type="checkbox" bind:checked={look.rendering} />Volume rendering
      </label>
      {#if look.rendering}
        <Slider
          label="Opacity"
          help="Less shows what lies deeper in the cloud"
          min={0.02}
          max={1}
          step={0.01}
          text="{Math.round(100 * look.opacity)}% opaque"
          bind:value={look.opacity}
        />
      {/if}
      {#if look.isosurfaces || look.rendering}<GridControl {look} />{/if}
    {/if}

    {#if vectors.length > 0}
      <dl class="facts">
        <dt title="Draws a vector on the cuts, or else on the surface">Arrows</dt>
        <dd>
          <select aria-label="Arrows" bind:value={look.arrows}>
            <option value="">None</option>
            {#each vectors as { name } (name)}<option value={name}>{name}</option>{/each}
          </select>
        </dd>
        {#if look.arrows}
          <dt title="About how many arrows are drawn">Count</dt>
          <dd class="wide">
            <Slider
              label="Number of arrows"
              min={100}
              max={4000}
              step={100}
              text={String(look.arrowCount)}
              bind:value={look.arrowCount}
            />
          </dd>
          <dt title="As a multiple of the automatic length">Length</dt>
          <dd class="wide">
            <Slider
              label="Length of arrows"
              min={0.2}
              max={4}
              step={0.1}
              text="{look.arrowLength}×"
              bind:value={look.arrowLength}
            />
          </dd>
        {/if}
      </dl>
      {#if look.arrows && choices.view === 'level'}<p class="small soft">
          Arrows show in the Filtered and Raw views.
        </p>{/if}
    {/if}
  </div>
</Section>

<style>
  .controls {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
  }

  .parts {
    max-height: 160px;
    overflow-y: auto;
  }
</style>
