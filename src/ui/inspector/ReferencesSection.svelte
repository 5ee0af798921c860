<script lang="ts">
  import type { References } from '../../core/model/dataset';
  import { formatNumber } from '../../core/model/format-number';
  import { positive } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';
  import { focusHeadingAfter } from '../controls/rescue-focus';
  import type { Choices } from '../state/choices.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Section from '../controls/Section.svelte';

  let { choices }: { choices: Choices } = $props();

  const REFERENCES = [
    { key: 'length', label: 'Length', unit: 'm', help: 'L in St = f L / U, such as a diameter.' },
    { key: 'speed', label: 'Speed', unit: 'm/s', help: 'U in St = f L / U: that of the stream.' },
    { key: 'density', label: 'Density', unit: 'kg/m³', help: 'For the dynamic pressure in Cp.' },
    { key: 'pressure', label: 'Pressure', unit: 'Pa', help: 'That of the stream, where Cp is 0.' },
  ] as const;

  function scales({ length, speed }: References): string {
    return length && speed ? `${formatNumber(length)} m, ${formatNumber(speed)} m/s` : '';
  }

  /** They are only offered, since another dataset may be of another case. */
  const lender = $derived(
    scales(choices.references)
      ? undefined
      : workspace.entries
          .map(({ dataset, exploration }) => ({
            name: dataset.name,
            references: exploration?.choices.references ?? dataset.references ?? {},
          }))
          .find(({ references }) => scales(references)),
  );

  function borrow(click: { currentTarget: HTMLElement }, { length, speed }: References): void {
    Object.assign(choices.references, { length, speed });
    focusHeadingAfter(click);
  }
</script>

<Section
  title={choices.grid ? 'Strouhal number' : 'Reference values'}
  note={scales(choices.references) || 'not set'}
  folded
>
  <p class="small soft">
    A length and a speed give peaks their Strouhal number. Calculations use all four to give Cp and
    the like.
  </p>
  {#if lender}
    {const { name, references } = $derived(lender)}
    <button class="button wraps" onclick={(click) => borrow(click, references)}>
      Use {scales(references)} from {name}
    </button>
  {/if}
  <dl class="facts">
    {#each REFERENCES as { key, label, unit, help } (key)}
      <dt title={help}>{label}</dt>
      <dd>
        <NumberField
          label="Reference {key}"
          {unit}
          placeholder="–"
          value={choices.references[key] ?? null}
          check={key === 'pressure' ? undefined : positive}
          onchange={(value) => (choices.references[key] = value)}
          onclear={() => (choices.references[key] = undefined)}
        />
      </dd>
    {/each}
  </dl>
</Section>

<style>
  .wraps {
    height: auto;
    padding-block: 3px;
    overflow-wrap: anywhere;
    white-space: normal;
  }
</style>
