<script lang="ts">
  import { positive } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';
  import type { Choices } from '../state/choices.svelte';
  import Section from './Section.svelte';

  let { choices }: { choices: Choices } = $props();

  const REFERENCES = [
    { key: 'length', label: 'Length', unit: 'm' },
    { key: 'speed', label: 'Speed', unit: 'm/s' },
    { key: 'density', label: 'Density', unit: 'kg/m³' },
    { key: 'pressure', label: 'Pressure', unit: 'Pa' },
  ] as const;
</script>

<Section title="Reference values" open={Object.keys(choices.dataset.references ?? {}).length > 0}>
  <dl class="facts">
    {#each REFERENCES as { key, label, unit } (key)}
      <dt>{label}</dt>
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
  <p class="small soft">
    A length and a speed give peaks their Strouhal number. Calculations use all four to give Cp and
    the like.
  </p>
</Section>
