import { deprecatedConstant } from '../core/deprecation.js';

export const INPUT_POST = 0;
export const INPUT_GET = 1;
export const INPUT_COOKIE = 2;
export const INPUT_ENV = 4;
export const INPUT_SERVER = 5;
export const FILTER_FLAG_NONE = 0;
export const FILTER_REQUIRE_SCALAR = 0x2000000;
export const FILTER_REQUIRE_ARRAY = 0x1000000;
export const FILTER_FORCE_ARRAY = 0x4000000;
export const FILTER_NULL_ON_FAILURE = 0x8000000;
export const FILTER_THROW_ON_FAILURE = 0x10000000;
export const FILTER_VALIDATE_INT = 257;
export const FILTER_VALIDATE_BOOLEAN = 258;
export const FILTER_VALIDATE_BOOL = 258;
export const FILTER_VALIDATE_FLOAT = 259;
export const FILTER_VALIDATE_REGEXP = 272;
export const FILTER_VALIDATE_DOMAIN = 277;
export const FILTER_VALIDATE_URL = 273;
export const FILTER_VALIDATE_EMAIL = 274;
export const FILTER_VALIDATE_IP = 275;
export const FILTER_VALIDATE_MAC = 276;
export const FILTER_DEFAULT = 516;
export const FILTER_UNSAFE_RAW = 516;
export const FILTER_SANITIZE_STRING = deprecatedConstant(
  'FILTER_SANITIZE_STRING',
  513,
  '8.1, use htmlspecialchars() instead',
);
export const FILTER_SANITIZE_STRIPPED = deprecatedConstant(
  'FILTER_SANITIZE_STRIPPED',
  513,
  '8.1, use htmlspecialchars() instead',
);
export const FILTER_SANITIZE_ENCODED = 514;
export const FILTER_SANITIZE_SPECIAL_CHARS = 515;
export const FILTER_SANITIZE_FULL_SPECIAL_CHARS = 522;
export const FILTER_SANITIZE_EMAIL = 517;
export const FILTER_SANITIZE_URL = 518;
export const FILTER_SANITIZE_NUMBER_INT = 519;
export const FILTER_SANITIZE_NUMBER_FLOAT = 520;
export const FILTER_SANITIZE_ADD_SLASHES = 523;
export const FILTER_CALLBACK = 1024;
export const FILTER_FLAG_ALLOW_OCTAL = 1;
export const FILTER_FLAG_ALLOW_HEX = 2;
export const FILTER_FLAG_STRIP_LOW = 4;
export const FILTER_FLAG_STRIP_HIGH = 8;
export const FILTER_FLAG_STRIP_BACKTICK = 512;
export const FILTER_FLAG_ENCODE_LOW = 16;
export const FILTER_FLAG_ENCODE_HIGH = 32;
export const FILTER_FLAG_ENCODE_AMP = 64;
export const FILTER_FLAG_NO_ENCODE_QUOTES = 128;
export const FILTER_FLAG_EMPTY_STRING_NULL = 256;
export const FILTER_FLAG_ALLOW_FRACTION = 0x1000;
export const FILTER_FLAG_ALLOW_THOUSAND = 0x2000;
export const FILTER_FLAG_ALLOW_SCIENTIFIC = 0x4000;
export const FILTER_FLAG_PATH_REQUIRED = 0x40000;
export const FILTER_FLAG_QUERY_REQUIRED = 0x80000;
export const FILTER_FLAG_IPV4 = 0x100000;
export const FILTER_FLAG_IPV6 = 0x200000;
export const FILTER_FLAG_NO_RES_RANGE = 0x400000;
export const FILTER_FLAG_NO_PRIV_RANGE = 0x800000;
export const FILTER_FLAG_GLOBAL_RANGE = 0x20000000;
export const FILTER_FLAG_HOSTNAME = 0x100000;
export const FILTER_FLAG_EMAIL_UNICODE = 0x100000;
