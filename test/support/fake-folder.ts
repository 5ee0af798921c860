/** The origin-private file system, with one folder. */
export class FakeFolder {
  /** What has been flushed of each file, and so would survive a power cut. */
  readonly flushed = new Map<string, Uint8Array>();
  /** The files that have an access handle. */
  readonly open = new Set<string>();
  /** Writes are cut short where the files would together exceed this. */
  capacity = Infinity;
  bytesWritten = 0;
  bytesRead = 0;

  constructor(
    readonly files: Map<string, Uint8Array>,
    private readonly step: (name: string) => void,
  ) {
    for (const [name, bytes] of files) this.flushed.set(name, bytes);
  }

  get bytes() {
    return [...this.files.values()].reduce((sum, file) => sum + file.length, 0);
  }

  async getDirectoryHandle() {
    return this;
  }

  keys() {
    return [...this.files.keys()];
  }

  async removeEntry(name: string) {
    this.step('delete file');
    this.#refuseOpen(name);
    this.files.delete(name);
    this.flushed.delete(name);
  }

  async getFileHandle(name: string) {
    if (!this.files.has(name)) {
      this.step('create');
      this.files.set(name, new Uint8Array());
    }
    return { name, createSyncAccessHandle: async () => this.#access(name) };
  }

  #refuseOpen(name: string) {
    if (this.open.has(name)) throw new DOMException('In use', 'NoModificationAllowedError');
  }

  #access(name: string) {
    this.#refuseOpen(name);
    this.open.add(name);
    let isClosed = false;
    const content = () => {
      if (isClosed) throw new DOMException('Closed', 'InvalidStateError');
      return this.files.get(name)!;
    };
    // Contents are replaced, never changed, so that a copy of the map is a copy of the disk.
    const resize = (length: number) => {
      const resized = new Uint8Array(length);
      resized.set(content().subarray(0, length));
      this.files.set(name, resized);
      return resized;
    };
    return {
      getSize: () => content().length,
      read: (into: Uint8Array, { at }: { at: number }) => {
        const found = content().subarray(at, at + into.length);
        into.set(found);
        this.bytesRead += found.length;
        return found.length;
      },
      write: (bytes: Uint8Array, { at }: { at: number }) => {
        this.step('write');
        const room = this.capacity - this.bytes + content().length - at;
        const fitting = bytes.subarray(0, Math.max(0, room));
        resize(Math.max(content().length, at + fitting.length)).set(fitting, at);
        this.bytesWritten += fitting.length;
        return fitting.length;
      },
      truncate: (length: number) => {
        this.step('truncate');
        resize(length);
      },
      flush: () => {
        this.step('flush');
        this.flushed.set(name, content());
      },
      close: () => {
        if (!isClosed) this.open.delete(name);
        isClosed = true;
      },
    };
  }
}
