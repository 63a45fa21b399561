/** Which of PHP's extensions a built-in belongs to. No built-in records that, but its name tells. */
import { realm, type PhpClass, type Routine } from '../../runtime/index.js';

type Families = Readonly<Record<string, RegExp>>;

const CLASSES: Families = {
  Core: /^(?:(?:Internal)?Iterator|(?:Error|ClosedGenerator|RequestParseBody)?Exception)$/,
  Reflection: /^(?:Reflect|PropertyHookType)/,
  date: /^Date/,
  json: /^Json/,
  zlib: /^(?:In|De)flateContext/,
  session: /^Session/,
  hash: /^Hash/,
  random: /^Random\\/,
  filter: /^Filter\\/,
  tokenizer: /^PhpToken/,
  standard: /^(?:AssertionError|RoundingMode|Directory|StreamBucket|php_user_filter|__PHP_Incomplete_Class)$/,
  SPL: /^Spl|^ArrayObject$|Iterator$|Exception$/,
};

const FUNCTIONS: Families = {
  Core: /^(?:strlen|strn?(?:case)?cmp|func_|defined?$|get_(?:class|called|parent|object|mangled|declared|defined|resource|loaded|included|required|extension|error|exception)|is_(?:a|subclass_of)$|(?:method|property|class|interface|trait|enum|function)_exists|class_alias|(?:trigger|user)_error|(?:set|restore)_(?:error|exception)_handler|error_reporting|debug_(?:print_)?backtrace|extension_loaded|gc_|zend_|exit|die|clone)/,
  SPL: /^(?:spl_|iterator_|class_)/,
  date: /^(?:[gi]?m?date|timezone_|strtotime|(?:gm)?(?:mktime|strftime)|checkdate|getdate|(?:local)?time$)/,
  pcre: /^preg_/,
  session: /^session_/,
  json: /^json_/,
  zlib: /^(?:gz|zlib_|(?:in|de)flate_)/,
  hash: /^hash/,
  ctype: /^ctype_/,
  mbstring: /^mb_/,
  iconv: /^iconv/,
  filter: /^filter_/,
  tokenizer: /^token_/,
  random: /^(?:(?:mt_)?(?:s?rand|getrandmax)|lcg_value)/,
};

const CONSTANTS: Families = {
  standard: /^PHP_(?:ROUND|URL|QUERY)_/,
  session: /^PHP_SESSION_/,
  Core: /^(?:E_|PHP_|ZEND_|DEBUG_|DEFAULT_INCLUDE_|UPLOAD_|STD(?:IN|OUT|ERR)$|(?:true|false|null)$)/i,
  date: /^(?:DATE|SUNFUNCS)_/,
  pcre: /^(?:PREG|PCRE)_/,
  json: /^JSON_/,
  zlib: /^(?:ZLIB|FORCE)_/,
  hash: /^HASH_/,
  mbstring: /^MB_/,
  iconv: /^ICONV_/,
  filter: /^(?:FILTER|INPUT)_/,
  tokenizer: /^(?:T|TOKEN)_/,
  random: /^MT_RAND_/,
};

function familyOf(name: string, families: Families): string | undefined {
  return Object.keys(families).find((extension) => families[extension].test(name));
}

export function extensionOfClass({ file, name }: PhpClass): string | undefined {
  return file === null ? (familyOf(name, CLASSES) ?? 'Core') : undefined;
}

export function extensionOfRoutine({ file, owner, name }: Routine): string | undefined {
  if (file !== null || name === '__invoke') return undefined;
  return owner === null ? (familyOf(name, FUNCTIONS) ?? 'standard') : extensionOfClass(owner);
}

export function extensionOfBuiltinConstant(name: string): string {
  return familyOf(name, CONSTANTS) ?? 'standard';
}

export function classesOfExtension(extension: string): PhpClass[] {
  return [...realm.library.classes.values()]
    .map((find) => find())
    .filter((found) => extensionOfClass(found) === extension);
}
