import { SPACE } from '../../text/ascii';

/** The next `length` bytes of an array, or undefined if it has not so many. */
export type ByteStream = (length: number) => Uint8Array | undefined;

export function rawStream(bytes: Uint8Array): ByteStream {
  let at = 0;
  return (length) => (length > bytes.length - at ? undefined : bytes.subarray(at, (at += length)));
}

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const SEXTETS = new Int8Array(256).map((_, code) => ALPHABET.indexOf(String.fromCharCode(code)));
const PADDING = '='.charCodeAt(0);

/** Writers encode an array's header either with its values or apart, so padding may come midway. */
export function base64Stream(text: Uint8Array): ByteStream {
  let position = 0;
  let heldBits = 0;
  let held = 0;
  return (length) => {
    if (length > 0.75 * (text.length - position) + 1) return undefined;
    const bytes = new Uint8Array(length);
    let at = position;
    for (let to = 0; to < length;) {
      // Whole groups of four, which is nearly everything.
      for (; heldBits === 0 && to + 3 <= length && at + 4 <= text.length; at += 4) {
        const group =
          (SEXTETS[text[at]] << 18) |
          (SEXTETS[text[at + 1]] << 12) |
          (SEXTETS[text[at + 2]] << 6) |
          SEXTETS[text[at + 3]];
        if (group < 0) break;
        bytes[to++] = group >> 16;
        bytes[to++] = group >> 8;
        bytes[to++] = group;
      }
      if (to === length) break;

      if (at === text.length) return undefined;
      const code = text[at++];
      if (code === PADDING) heldBits = 0;
      else if (SEXTETS[code] >= 0) {
        held = (held << 6) | SEXTETS[code];
        heldBits += 6;
        if (heldBits >= 8) bytes[to++] = held >> (heldBits -= 8);
      } else if (code > SPACE) return undefined;
    }
    position = at;
    return bytes;
  };
}
