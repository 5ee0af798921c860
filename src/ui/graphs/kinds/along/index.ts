import { defineGraph } from '../../graph-kind';
import AlongPanel from './AlongPanel.svelte';
import { alongTitle } from './title';

export const ALONG = defineGraph({
  name: 'along',
  label: alongTitle,
  suits: ({ meanName }) => meanName !== null,
  lack: 'no values on this axis',
  Panel: AlongPanel,
});
