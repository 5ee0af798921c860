/** '8-bit' is UTF-8 or Windows-1252. They agree on digits, so only decoded text tells them apart. */
export type Encoding = '8-bit' | 'utf-16le' | 'utf-16be';

const SNIFFED_BYTES = 4096;
const CONTROL_SHARE = 0.01;

const utf8 = new TextDecoder();
const windows1252 = new TextDecoder('windows-1252');

/** The encoding of a file that starts with `head`, by its byte-order mark or its zero bytes. */
export function detectEncoding(head: Uint8Array): Encoding {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const length = Math.min(head.length, SNIFFED_BYTES);
  const zeros = [0, 0];
  for (let at = 0; at < length; at++) if (head[at] === 0) zeros[at % 2]++;
  if (zeros[1] - zeros[0] > length / 3) return 'utf-16le';
  return zeros[0] - zeros[1] > length / 3 ? 'utf-16be' : '8-bit';
}

/** Bytes in one code unit. */
export function unitSize(encoding: Encoding): number {
  return encoding === '8-bit' ? 1 : 2;
}

/** The code unit that starts at byte `at`. */
export function unitAt(bytes: Uint8Array, at: number, encoding: Encoding): number {
  if (encoding === '8-bit') return bytes[at];
  const high = encoding === 'utf-16le' ? 1 : 0;
  return (bytes[at + high] << 8) | bytes[at + 1 - high];
}

/** Drops a leading byte-order mark. 8-bit text that is not valid UTF-8 is Windows-1252. */
export function decode(bytes: Uint8Array, encoding: Encoding = '8-bit'): string {
  if (encoding !== '8-bit') return new TextDecoder(encoding).decode(bytes);
  const text = utf8.decode(bytes);
  return text.includes('\ufffd') ? windows1252.decode(bytes) : text;
}

/** Whether a file that starts with `head` is text. A stray control character is forgiven. */
export function isText(head: Uint8Array): boolean {
  const encoding = detectEncoding(head);
  const size = unitSize(encoding);
  const units = Math.floor(Math.min(head.length, SNIFFED_BYTES) / size);
  let controls = 0;
  for (let index = 0; index < units; index++) {
    const unit = unitAt(head, index * size, encoding);
    if (unit < 0x09 || (unit > 0x0d && unit < 0x20)) controls++;
  }
  return controls <= Math.ceil(units * CONTROL_SHARE);
}
