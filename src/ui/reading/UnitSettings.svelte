<script lang="ts">
  import { calibrationAsRead } from '../../core/import/adjust';
  import { mayBeKinematic } from '../../core/model/pressure';
  import { nonZero, positive } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { answerDensity } from './answer';

  let { exploration }: { exploration: Exploration } = $props();

  const UNITS = [
    'Pa',
    'mPa',
    'hPa',
    'kPa',
    'MPa',
    'bar',
    'psi',
    'm²/s²',
    'm/s',
    'mm/s',
    'km/h',
    'ft/s',
    'm/s²',
    'g',
    'N',
    'N·m',
    'kg/m³',
    'K',
    '°C',
    'm',
    'mm',
    'V',
    '',
  ];

  const { entry, choices } = $derived(exploration);
  const { name } = $derived(choices.scalar.variable);
  const asRead = $derived(
    calibrationAsRead(
      entry.original.variables.find((variable) => variable.name === name) ??
        choices.scalar.variable,
    ),
  );
  const calibration = $derived(
    entry.corrections.calibrations?.find(({ variable }) => variable === name) ?? asRead,
  );
</script>

<dt title="What a value of 1 of {name} stands for: its unit, or a sensor's calibration.">
  Unit in file
</dt>
<dd class="row">
  <NumberField
    label="Calibration factor"
    value={calibration.factor}
    check={nonZero}
    onchange={(factor) => entry.calibrate(name, { ...calibration, factor })}
    onclear={() => entry.calibrate(name, null)}
  />
  <select
    aria-label="Unit in the files"
    bind:value={() => calibration.unit, (unit) => entry.calibrate(name, { ...calibration, unit })}
  >
    {#each UNITS.includes(asRead.unit) ? UNITS : [asRead.unit, ...UNITS] as unit (unit)}
      <option value={unit}>{unit || 'none'}</option>
    {/each}
  </select>
</dd>
{#if mayBeKinematic(choices.scalar.variable)}
  <dt title="Multiplies kinematic pressure. Leave it empty for pressure in Pa.">Density</dt>
  <dd>
    <NumberField
      label="Density for kinematic pressure"
      unit="kg/m³"
      placeholder="–"
      value={choices.density}
      check={positive}
      onchange={(density) => answerDensity(exploration, density)}
      onclear={() => answerDensity(exploration, null)}
    />
  </dd>
{/if}

<style>
  dd {
    gap: 4px;
  }

  select {
    width: 76px;
  }
</style>
