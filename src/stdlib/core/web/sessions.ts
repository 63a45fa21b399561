/** Sessions, kept in the host's store in PHP's own format. There are no save handlers, and nothing expires. */
import {
  builtin,
  builtinAlias,
  complain,
  currentLocation,
  E_NOTICE,
  globals,
  lowerCase,
  mapOf,
  perRealm,
  PhpArray,
  realm,
  toBool,
  toInt,
  toString,
  type Int,
  type Location,
  type Ref,
  type Value,
} from '../../../runtime/index.js';
import { secureBytes } from '../../random/secure-source.js';
import { toHexadecimal } from '../../strings/hexadecimal.js';
import { serializing } from '../serialization/serializer.js';
import { unserializing } from '../serialization/unserializer.js';
import { currentTimestamp } from '../wall-clock.js';
import { addCookie } from './cookies.js';

export const PHP_SESSION_DISABLED = 0;
export const PHP_SESSION_NONE = 1;
export const PHP_SESSION_ACTIVE = 2;

const SESSION_ID = /^[a-z\d,-]{1,256}$/i;

const session = perRealm(() => ({
  id: '',
  name: 'PHPSESSID',
  /** Null unless it is active. */
  start: null as Location | null,
  store: realm.host.sessions ?? new Map<string, string>(),
  cookie: {
    lifetime: 0,
    path: '/',
    domain: '',
    secure: false,
    partitioned: false,
    httponly: false,
    samesite: '',
  } as Record<string, Value>,
}));

function variable(): Ref {
  return globals().variable('_SESSION').box;
}

function refuse(message: string): false {
  complain(message);
  return false;
}

function placeOf({ file, line }: Location): string {
  return `from ${file} on line ${line}`;
}

/** `action` completes "Session …" in the warning. */
function isInTime(action: string): boolean {
  const { start } = session();
  if (start !== null) return refuse(`Session ${action} when a session is active (started ${placeOf(start)})`);
  return (
    realm.outputStart === null ||
    refuse(`Session ${action} after headers have already been sent (sent ${placeOf(realm.outputStart)})`)
  );
}

function newId(): string {
  return toHexadecimal(secureBytes(16));
}

function sendCookie(): void {
  const { name, id, cookie } = session();
  const lifetime = Number(cookie.lifetime);
  addCookie(name, id, {
    ...cookie,
    expires: lifetime && currentTimestamp() + lifetime,
  });
}

function encode(): string {
  const data = variable().value;
  return serializing((serializer) => {
    let text = '';
    if (data instanceof PhpArray)
      data.forEachSlot((slot, key) => {
        if (typeof key !== 'string') complain(`Skipping numeric key ${key}`);
        else if (key.includes('|'))
          complain(`Failed to write session data. Data contains invalid key "${key}"`);
        else text += `${key}|${serializer.write(slot)}`;
      });
    return text;
  });
}

/** Adds the entries of `text` to `data`, and makes that `$_SESSION`. */
function decode(text: string, data: PhpArray): boolean {
  const isWhole = unserializing(text, (reader) => {
    while (reader.position < text.length) {
      const end = text.indexOf('|', reader.position);
      if (end < 0) return false;
      const key = text.slice(reader.position, end);
      reader.position = end + 1;
      const value = reader.read();
      if (value === undefined) return false;
      data.set(key, value);
    }
    return true;
  });
  variable().value = isWhole ? data : new PhpArray();
  if (!isWhole) destroy();
  return isWhole || refuse('Failed to decode session object. Session has been destroyed');
}

function load(): boolean {
  return decode(session().store.get(session().id) ?? '', new PhpArray());
}

function abort(): boolean {
  const wasActive = session().start !== null;
  session().start = null;
  return wasActive;
}

function save(): boolean {
  const { start, store, id } = session();
  if (start !== null) store.set(id, encode());
  return abort();
}

function destroy(): boolean {
  if (!abort()) return refuse('Trying to destroy uninitialized session');
  session().store.delete(session().id);
  session().id = '';
  return true;
}

export const session_start = builtin(
  'session_start(array $options = []): bool',
  (options: PhpArray): boolean => {
    const state = session();
    if (state.start !== null) {
      complain(
        `Ignoring session_start() because a session is already active (started ${placeOf(state.start)})`,
        E_NOTICE,
      );
      return true;
    }
    if (!isInTime('cannot be started')) return false;
    state.name = toString(options.get('name') ?? state.name);
    for (const option of Object.keys(state.cookie))
      setCookieOption(option, options.get(`cookie_${option}`) ?? null);
    const cookies = globals().variable('_COOKIE').box.value;
    const offered = cookies instanceof PhpArray ? cookies.get(state.name) : undefined;
    state.id ||= typeof offered === 'string' && SESSION_ID.test(offered) ? offered : newId();
    if (state.id !== offered) sendCookie();
    state.start = currentLocation();
    realm.atShutdown.output.push(save);
    const isLoaded = load();
    if (toBool(options.get('read_and_close'))) abort();
    return isLoaded;
  },
);

export const session_status = builtin('session_status(): int', (): number =>
  session().start === null ? PHP_SESSION_NONE : PHP_SESSION_ACTIVE,
);

function exchange(setting: 'id' | 'name', label: string, value: string | null): string | false {
  const previous = session()[setting];
  if (value !== null && !isInTime(`${label} cannot be changed`)) return false;
  session()[setting] = value ?? previous;
  return previous;
}

export const session_id = builtin(
  'session_id(?string $id = null): string|false',
  (id: string | null): string | false => exchange('id', 'ID', id),
);
export const session_name = builtin(
  'session_name(?string $name = null): string|false',
  (name: string | null): string | false => exchange('name', 'name', name),
);
export const session_create_id = builtin(
  'session_create_id(string $prefix = ""): string|false',
  (prefix: string): string | false =>
    prefix === '' || SESSION_ID.test(prefix)
      ? prefix + newId()
      : refuse(
          'Prefix cannot contain special characters. Only the A-Z, a-z, 0-9, "-", and "," characters are allowed',
        ),
);

export const session_regenerate_id = builtin(
  'session_regenerate_id(bool $delete_old_session = false): bool',
  (deletesOld: boolean): boolean => {
    const state = session();
    if (state.start === null)
      return refuse('Session ID cannot be regenerated when there is no active session');
    if (realm.outputStart !== null)
      return refuse(
        `Session ID cannot be regenerated after headers have already been sent (sent ${placeOf(realm.outputStart)})`,
      );
    if (deletesOld) state.store.delete(state.id);
    else state.store.set(state.id, encode());
    state.id = newId();
    sendCookie();
    return true;
  },
);

export const session_write_close = builtin('session_write_close(): bool', save);
export const session_commit = builtinAlias('session_commit', session_write_close);
export const session_abort = builtin('session_abort(): bool', abort);
export const session_destroy = builtin('session_destroy(): bool', destroy);
export const session_reset = builtin(
  'session_reset(): bool',
  (): boolean => session().start !== null && load(),
);

export const session_unset = builtin('session_unset(): bool', (): boolean => {
  if (session().start !== null) variable().value = new PhpArray();
  return session().start !== null;
});

export const session_encode = builtin('session_encode(): string|false', (): string | false =>
  variable().value instanceof PhpArray ? encode() || false : refuse('Cannot encode non-existent session'),
);

export const session_decode = builtin('session_decode(string $data): bool', (text: string): boolean => {
  if (session().start === null)
    return refuse('Session data cannot be decoded when there is no active session');
  const data = variable().value;
  return decode(text, data instanceof PhpArray ? data.copy() : new PhpArray());
});

function setCookieOption(option: string, value: Value): void {
  const { cookie } = session();
  if (!Object.hasOwn(cookie, option))
    complain(`Argument #1 ($lifetime_or_options) contains an unrecognized key "${option}"`);
  else if (value !== null)
    cookie[option] =
      option === 'lifetime'
        ? toInt(value)
        : typeof cookie[option] === 'string'
          ? toString(value)
          : toBool(value);
}

export const session_get_cookie_params = builtin('session_get_cookie_params(): array', (): PhpArray =>
  mapOf(Object.entries(session().cookie)),
);

export const session_set_cookie_params = builtin(
  'session_set_cookie_params(array|int $lifetime_or_options, ?string $path = null, ?string $domain = null, ?bool $secure = null, ?bool $httponly = null): bool',
  (lifetime: PhpArray | Int, path: Value, domain: Value, secure: Value, httponly: Value): boolean => {
    if (!isInTime('cookie parameters cannot be changed')) return false;
    const options =
      lifetime instanceof PhpArray
        ? lifetime
        : mapOf(Object.entries({ lifetime, path, domain, secure, httponly }));
    options.forEach((value, key) => setCookieOption(lowerCase(String(key)), value));
    return true;
  },
);
