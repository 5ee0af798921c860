<script lang="ts">
  import type { Request } from '../../core/analysis/plan';
  import { CALCULATIONS } from '../../core/analysis/registry';
  import { schemaOf } from '../../core/analysis/schema';
  import { withUnit } from '../../core/model/format-number';
  import { tableSummary } from '../../core/project/brief-settings';

  let { request }: { request: Request } = $props();

  /** These say what the numbers are, so they are shown even at their defaults. */
  const ALWAYS_SHOWN = ['bands', 'value', 'window', 'width'];
  const MOST_BANDS = 4;

  const settings = $derived.by(() => {
    // A file from a later version may name functions and parameters that are unknown here.
    const calculation = CALCULATIONS.find(({ name }) => name === request.function);
    const schema = calculation ? schemaOf(calculation) : {};
    return Object.entries(request.settings).flatMap(([key, text]) => {
      const bands = key === 'bands' ? text.split(',').length : 0;
      const summary = bands > MOST_BANDS ? `a list of ${bands}` : tableSummary(text);
      if (!Object.hasOwn(schema, key)) return [{ label: key, text: summary ?? text }];
      const { label, unit, fallback, control } = schema[key];
      if (text === fallback && !ALWAYS_SHOWN.includes(key)) return [];
      const option =
        control.kind === 'choice' && control.options.find(({ value }) => value === text);
      const spelt = withUnit(text.replaceAll(/,\s*/g, ', '), key === 'bands' ? 'Hz' : (unit ?? ''));
      return [{ label, text: option ? option.label : (summary ?? spelt) }];
    });
  });
</script>

{#each settings as { label, text }, index (index)}
  <dt>{label}</dt>
  <dd>{text}</dd>
{/each}
