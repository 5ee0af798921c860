import type { SourceFile } from '../source';
import { decode } from '../text/encoding';
import type { Chunk } from './chunks';

const LONGEST_XML = 2 ** 20;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** A name for each channel: its track's in the iXML chunk of a field recorder, or its number. */
export async function readTrackNames(
  file: SourceFile,
  xml: Chunk | undefined,
  channels: number,
): Promise<string[]> {
  const names = Array.from({ length: channels }, (_, index) => `Channel ${index + 1}`);
  if (!xml) return names;
  const text = decode(await file.read(xml.start, xml.start + Math.min(xml.size, LONGEST_XML)));
  const tracks = text.split('<TRACK>').slice(1);
  tracks.forEach((rest, order) => {
    const [track] = rest.split('</TRACK>');
    // CHANNEL_INDEX is the recorder's input, which need not be the place in the file.
    const index = Number(element(track, 'INTERLEAVE_INDEX') || order + 1) - 1;
    if (index in names) names[index] = element(track, 'NAME') || names[index];
  });
  return names;
}

function element(xml: string, name: string): string {
  const content = new RegExp(`<${name}>([^<]*)<`).exec(xml)?.[1] ?? '';
  return content.trim().replace(/&(amp|lt|gt|quot|apos);/g, (_, entity) => ENTITIES[entity]);
}
