import type { GraphKind } from '../graph-kind';
import { ALONG } from './along';
import { BANDS } from './bands';
import { DIRECTIVITY } from './directivity';
import { LEVELS } from './levels';
import { MAP } from './map';
import { MODES } from './modes';
import { SPECTROGRAM } from './spectrogram';
import { SPECTRUM } from './spectrum';
import { TIME } from './time';
import { WAVE_PLANE } from './wave-plane';
import { WAVE_SPLIT } from './wave-split';
import { WAVES } from './waves';

/** Every kind of graph, in the order in which they are offered. */
export const GRAPH_KINDS: GraphKind[] = [
  MODES,
  SPECTRUM,
  TIME,
  BANDS,
  SPECTROGRAM,
  ALONG,
  MAP,
  DIRECTIVITY,
  LEVELS,
  WAVES,
  WAVE_PLANE,
  WAVE_SPLIT,
];
