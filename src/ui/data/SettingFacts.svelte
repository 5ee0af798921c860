<script lang="ts">
  import type { Request } from '../../core/analysis/plan';
  import { describeRequest } from '../../core/project/describe-request';

  let { request }: { request: Request } = $props();
</script>

{#each describeRequest(request).settings as { label, text }, index (index)}
  <dt>{label}</dt>
  <dd>{text}</dd>
{/each}
