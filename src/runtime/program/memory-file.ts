import { bytesToString } from '../values/text.js';
import { REGULAR_FILE, type FileStatus, type OpenFile } from './file-system.js';

/** Bytes that can be read and written anywhere, in time that does not grow with their number. */
export class MemoryFile implements OpenFile {
  private bytes = new Uint8Array(0);
  size = 0;

  constructor(content = '') {
    this.write(0, content);
  }

  read(position: number, length: number): string {
    return bytesToString(this.bytes.subarray(position, Math.min(position + length, this.size)));
  }

  write(position: number, content: string): void {
    if (position + content.length > this.size) this.truncate(position + content.length);
    const { bytes } = this;
    for (let index = 0; index < content.length; index++) bytes[position + index] = content.charCodeAt(index);
  }

  truncate(size: number): void {
    if (size > this.bytes.length) {
      const grown = new Uint8Array(Math.max(size, this.bytes.length * 2));
      grown.set(this.bytes);
      this.bytes = grown;
    } else if (size < this.size) this.bytes.fill(0, size, this.size);
    this.size = size;
  }

  status(): FileStatus {
    return { mode: REGULAR_FILE | 0o666, size: this.size, atime: 0, mtime: 0, ctime: 0 };
  }

  close(): void {}
}
