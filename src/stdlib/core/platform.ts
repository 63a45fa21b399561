/** The PHP that a program sees: 8.5 on the command line of 64-bit Linux, whatever the host. */
import { argumentError, builtin, INT_MAX, INT_MIN } from '../../runtime/index.js';

export const PHP_VERSION = '8.5.2';
export const PHP_MAJOR_VERSION = 8;
export const PHP_MINOR_VERSION = 5;
export const PHP_RELEASE_VERSION = 2;
export const PHP_EXTRA_VERSION = '';
export const PHP_VERSION_ID = 80502;
export const PHP_ZTS = false;
export const PHP_DEBUG = false;
export const ZEND_THREAD_SAFE = false;
export const ZEND_DEBUG_BUILD = false;
export const PHP_OS = 'Linux';
export const PHP_OS_FAMILY = 'Linux';
export const PHP_SAPI = 'cli';
/** Empty, as in any PHP that cannot find its own executable. */
export const PHP_BINARY = '';
export const PHP_SHLIB_SUFFIX = 'so';
export const DEFAULT_INCLUDE_PATH = '.';
export const PHP_EOL = '\n';
export const PHP_MAXPATHLEN = 4096;
export const PHP_FD_SETSIZE = 1024;
export const PHP_INT_MAX = INT_MAX;
export const PHP_INT_MIN = INT_MIN;
export const PHP_INT_SIZE = 8;
export const PHP_FLOAT_DIG = 15;
export const PHP_FLOAT_EPSILON = 2.220446049250313e-16;
export const PHP_FLOAT_MAX = 1.7976931348623157e308;
export const PHP_FLOAT_MIN = 2.2250738585072014e-308;
export const UPLOAD_ERR_OK = 0;
export const UPLOAD_ERR_INI_SIZE = 1;
export const UPLOAD_ERR_FORM_SIZE = 2;
export const UPLOAD_ERR_PARTIAL = 3;
export const UPLOAD_ERR_NO_FILE = 4;
export const UPLOAD_ERR_NO_TMP_DIR = 6;
export const UPLOAD_ERR_CANT_WRITE = 7;
export const UPLOAD_ERR_EXTENSION = 8;

export const zend_version = builtin('zend_version(): string', (): string => '4.5.2');

export const php_sapi_name = builtin('php_sapi_name(): string|false', (): string => PHP_SAPI);

const HOST_NAME = 'localhost';

export const gethostname = builtin('gethostname(): string|false', (): string => HOST_NAME);

export const php_uname = builtin('php_uname(string $mode = "a"): string', (mode: string): string => {
  if (mode.length !== 1) throw argumentError(0, 'must be a single character');
  const parts = [PHP_OS, HOST_NAME, PHP_VERSION, 'Phlower', 'x86_64'];
  const found = mode === 'a' ? parts.join(' ') : parts['snrvm'.indexOf(mode)];
  if (found === undefined) throw argumentError(0, 'must be one of "a", "m", "n", "r", "s", or "v"');
  return found;
});
