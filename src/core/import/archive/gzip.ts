import { Gunzip } from 'fflate';
import type { SourceFile } from '../../formats/source';
import { readView } from '../../formats/views';
import { crc32 } from './crc32';
import { damagedData, inflate } from './inflate';
import type { Allowance } from './limits';

const SHORTEST_BYTES = 20;
/** A checksum, and the size modulo 4 GB. */
const TRAILER_BYTES = 8;
const DEFLATE_BEST_RATIO = 1032;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;
}

/** Streams a gzip file's content, checking each of its members, of which appending makes several. */
export async function* gunzip(file: SourceFile, allowance: Allowance): AsyncGenerator<Uint8Array> {
  if (file.size < SHORTEST_BYTES) throw damagedData(file.path, 'it is cut short');
  const declared = (await readView(file, file.size - 4, 4)).getUint32(0, true);
  if (declared > DEFLATE_BEST_RATIO * file.size) throw damagedData(file.path, 'it is cut short');
  allowance.check(file.path, declared);

  const members = [{ crc: 0, end: file.size }];
  const chunks = inflate(file, (emit) => {
    let [member] = members;
    const inflater = new Gunzip((bytes) => {
      member.crc = crc32(bytes, member.crc);
      emit(bytes);
    });
    inflater.onmember = (start) => {
      member.end = start;
      member = { crc: 0, end: file.size };
      members.push(member);
    };
    return inflater;
  });
  for await (const chunk of chunks) {
    // The declared size is only that of the last member.
    allowance.spend(file.path, chunk.length);
    yield chunk;
  }
  for (const { crc, end } of members) {
    const trailer = await readView(file, end - TRAILER_BYTES, TRAILER_BYTES);
    if (trailer.getUint32(0, true) !== crc) throw damagedData(file.path, 'its checksum is wrong');
  }
}
