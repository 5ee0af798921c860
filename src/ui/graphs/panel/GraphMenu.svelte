<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { DropdownMenu } from 'bits-ui';
  import type { SvelteSet } from 'svelte/reactivity';
  import { REPORT_AREA, REPORT_INK } from '../../../viz/plots/report';
  import type { Report } from '../../../viz/plots/report';
  import { messages } from '../../services/messages.svelte';
  import { stage } from '../../scene/stage.svelte';
  import { theme } from '../../services/theme.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { getSlot } from '../slot.svelte';
  import type { Toggle } from '../slot.svelte';
  import { copyImage, printImage, saveImage, saveNumbers } from './output';

  let {
    title,
    quantity,
    caption,
    toggles,
  }: { title: string; quantity?: string; caption: string; toggles: Toggle[] } = $props();

  const OUTPUTS = {
    svg: { label: 'Save as SVG', make: (report: Report) => saveImage(report, 'svg') },
    png: { label: 'Save as PNG', make: (report: Report) => saveImage(report, 'png') },
    csv: { label: 'Save numbers as CSV', make: saveNumbers },
    copy: { label: 'Copy picture', make: copyImage },
    print: { label: 'Print', make: printImage },
  };
  type Output = keyof typeof OUTPUTS;
  const LISTED = Object.keys(OUTPUTS) as Output[];

  const slot = getSlot();
  const { settings, kind } = slot;
  const { choices, dataset, entry } = slot.exploration;
  const drawn = $derived(Boolean(slot.drawing?.figure.heat ?? slot.drawing?.figure.curves.length));

  function member(
    label: string,
    chosen: SvelteSet<string>,
    key: string,
    onadd?: () => void,
  ): Toggle {
    function set(on: boolean): void {
      if (!on) return void chosen.delete(key);
      onadd?.();
      chosen.add(key);
    }
    return { label, on: chosen.has(key), set };
  }

  const variables = $derived(
    choices.scalars
      .filter((scalar) => scalar !== choices.scalar)
      .map(({ name }) => member(name, settings.variables, name)),
  );
  const datasets = $derived(
    workspace.entries
      .filter((other) => other !== entry && !other.isGeometry)
      .map((other) => member(other.dataset.name, settings.datasets, other.id, () => other.show())),
  );

  $effect(() => {
    if (slot.index > 0 || !drawn) return;
    const graph = { title, save: output };
    stage.graph = graph;
    return () => {
      if (stage.graph === graph) stage.graph = null;
    };
  });

  function output(which: Output): void {
    const { label, make } = OUTPUTS[which];
    if (!slot.drawing) return;
    const { figure, marks } = slot.drawing;
    // The dark theme's ink would vanish on paper.
    const curves = figure.curves.map((curve) =>
      curve.colour === theme.token('--ink') ? { ...curve, colour: REPORT_INK } : curve,
    );
    make({
      title: `${title}: ${quantity ?? choices.scalar.name}, ${dataset.name}`,
      caption,
      figure: { ...figure, curves },
      ...marks?.(REPORT_AREA.width, REPORT_AREA.height),
    }).catch((error: unknown) => messages.report(`${label} failed`, error));
  }
</script>

{#snippet group(heading: string, items: Toggle[])}
  {#if items.length > 0}
    <DropdownMenu.Group>
      <DropdownMenu.GroupHeading class="heading">{heading}</DropdownMenu.GroupHeading>
      {#each items as { label, on, set }, index (index)}
        <DropdownMenu.CheckboxItem checked={on} onCheckedChange={set} closeOnSelect={false}>
          <span class="spacer">{label}</span>
          {#if on}<Check size={14} />{/if}
        </DropdownMenu.CheckboxItem>
      {/each}
    </DropdownMenu.Group>
  {/if}
{/snippet}

<DropdownMenu.Root>
  <DropdownMenu.Trigger
    class="button quiet icon"
    aria-label="Graph options"
    title="Axes, overlays and saving"
  >
    <Ellipsis size={16} />
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content class="menu graph-menu" align="end" sideOffset={4} collisionPadding={8}>
      {@render group(
        'Axes',
        toggles.filter(({ heading }) => !heading),
      )}
      {@render group(
        'Show',
        toggles.filter(({ heading }) => heading),
      )}
      <DropdownMenu.Group>
        <DropdownMenu.GroupHeading class="heading">Output</DropdownMenu.GroupHeading>
        {#each LISTED as which (which)}
          <DropdownMenu.Item disabled={!drawn} onSelect={() => output(which)}>
            {OUTPUTS[which].label}
          </DropdownMenu.Item>
        {/each}
      </DropdownMenu.Group>
      {#if !kind.alone}
        {@render group('Overlay datasets', datasets)}
        {@render group('Overlay variables', variables)}
      {/if}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>

<style>
  :global {
    .graph-menu {
      width: 240px;
      max-height: var(--bits-dropdown-menu-content-available-height);
      overflow-y: auto;
    }

    .graph-menu .heading {
      padding: 8px 10px 2px;
    }

    .menu.graph-menu [role^='menuitem'] {
      display: flex;
      align-items: center;
      padding: 4px 10px;
      border-radius: 4px;
      outline: none;
      font-variant-numeric: normal;
      overflow-wrap: anywhere;
      cursor: pointer;
    }

    .graph-menu [data-disabled] {
      opacity: 0.45;
    }
  }
</style>
