import type { TileKey, TileStorage } from '../../store/storage';
import { STORED_PIECE_BYTES, storedPiece } from '../file-handle';

/** Stores a stream of any length as the pieces that `openFile` reads, holding one at a time. */
export class PieceWriter {
  private held: Uint8Array[] = [];
  private heldBytes = 0;
  private pieces = 0;

  constructor(
    private readonly storage: TileStorage,
    private readonly key: TileKey,
  ) {}

  async write(chunk: Uint8Array): Promise<void> {
    for (let at = 0; at < chunk.length;) {
      const part = chunk.subarray(at, at + STORED_PIECE_BYTES - this.heldBytes);
      this.held.push(part);
      this.heldBytes += part.length;
      at += part.length;
      if (this.heldBytes === STORED_PIECE_BYTES) await this.flush();
    }
  }

  /** For the last piece, which alone may be short. */
  async flush(): Promise<void> {
    const piece = new Uint8Array(this.heldBytes);
    let at = 0;
    for (const part of this.held) {
      piece.set(part, at);
      at += part.length;
    }
    this.held = [];
    this.heldBytes = 0;
    await this.storage.write([{ ...storedPiece(this.key, this.pieces++), bytes: piece.buffer }]);
  }
}
