/** Random bytes that are fit for secrets. */
import { bytesToString, perRealm, realm } from '../../runtime/index.js';
import { Source } from './source.js';

/** Web Crypto fills no more than this at once. */
const CRYPTO_QUOTA = 65536;
/** A call of Web Crypto costs more than this many bytes do, so short requests share one. */
const BATCH = 256;

const batch = perRealm(() => ({ unused: '' }));

function filledBytes(length: number): string {
  const bytes = new Uint8Array(length);
  const { host } = realm;
  if (host.fillRandom !== undefined) host.fillRandom(bytes);
  else
    for (let start = 0; start < length; start += CRYPTO_QUOTA)
      crypto.getRandomValues(bytes.subarray(start, start + CRYPTO_QUOTA));
  return bytesToString(bytes);
}

export function secureBytes(length: number): string {
  if (length > BATCH || realm.host.fillRandom !== undefined) return filledBytes(length);
  const state = batch();
  const available = state.unused.length < length ? filledBytes(BATCH) : state.unused;
  state.unused = available.slice(length);
  return available.slice(0, length);
}

export class SecureSource extends Source {
  generate(): string {
    return secureBytes(8);
  }

  override bytes(length: number): string {
    return secureBytes(length);
  }
}
