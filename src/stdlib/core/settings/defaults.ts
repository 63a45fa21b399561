export const INI_USER = 1;
export const INI_PERDIR = 2;
export const INI_SYSTEM = 4;
export const INI_ALL = 7;

export interface Directive {
  readonly initial: string | null;
  /** A mask of the `INI_*` constants. */
  readonly access: number;
  readonly extension: string;
}

type Defaults = Record<string, string | null>;

let table: Map<string, Directive> | undefined;

/** The directives of the command-line PHP with no ini file. */
export function directives(): ReadonlyMap<string, Directive> {
  if (table !== undefined) return table;
  const all = (table = new Map());
  const add = (extension: string, access: number, defaults: Defaults): void => {
    for (const [name, initial] of Object.entries(defaults)) all.set(name, { initial, access, extension });
  };
  add('core', INI_ALL, {
    'arg_separator.output': '&',
    default_charset: 'UTF-8',
    default_mimetype: 'text/html',
    display_errors: '1',
    display_startup_errors: '1',
    docref_ext: '',
    docref_root: '',
    error_append_string: null,
    error_log: null,
    error_log_mode: '0644',
    error_prepend_string: null,
    error_reporting: null,
    fatal_error_backtraces: '0',
    'fiber.stack_size': null,
    'highlight.comment': '#FF8000',
    'highlight.default': '#0000BB',
    'highlight.html': '#000000',
    'highlight.keyword': '#007700',
    'highlight.string': '#DD0000',
    html_errors: '0',
    ignore_repeated_errors: '0',
    ignore_repeated_source: '0',
    ignore_user_abort: '0',
    implicit_flush: '1',
    include_path: '.',
    input_encoding: null,
    internal_encoding: null,
    log_errors: '0',
    max_execution_time: '0',
    memory_limit: '-1',
    open_basedir: null,
    output_encoding: null,
    precision: '14',
    report_memleaks: '1',
    serialize_precision: '-1',
    unserialize_callback_func: null,
    'zend.assertions': '1',
    'zend.detect_unicode': '1',
    'zend.enable_gc': '1',
    'zend.exception_ignore_args': '0',
    'zend.exception_string_param_max_len': '15',
    'zend.script_encoding': null,
  });
  add('core', INI_PERDIR | INI_SYSTEM, {
    'arg_separator.input': '&',
    auto_append_file: null,
    auto_globals_jit: '1',
    auto_prepend_file: null,
    max_file_uploads: '20',
    max_input_nesting_level: '64',
    max_input_time: '-1',
    max_input_vars: '1000',
    output_buffering: '0',
    output_handler: null,
    post_max_size: '8M',
    register_argc_argv: '0',
    request_order: null,
    short_open_tag: '1',
    upload_max_filesize: '2M',
    variables_order: 'EGPCS',
  });
  add('core', INI_PERDIR, { 'zend.multibyte': '0' });
  add('core', INI_SYSTEM, {
    allow_url_fopen: '1',
    allow_url_include: '0',
    disable_functions: '',
    expose_php: '1',
    file_uploads: '1',
    max_memory_limit: '-1',
    sys_temp_dir: null,
    upload_tmp_dir: null,
  });
  add('standard', INI_ALL, {
    'assert.active': '1',
    'assert.bail': '0',
    'assert.callback': null,
    'assert.exception': '1',
    'assert.warning': '1',
    auto_detect_line_endings: '0',
    default_socket_timeout: '60',
    from: null,
    unserialize_max_depth: '4096',
    'url_rewriter.hosts': '',
    'url_rewriter.tags': 'form=',
    user_agent: null,
  });
  add('date', INI_ALL, {
    'date.default_latitude': '31.7667',
    'date.default_longitude': '35.2333',
    'date.sunrise_zenith': '90.833333',
    'date.sunset_zenith': '90.833333',
    'date.timezone': 'UTC',
  });
  add('pcre', INI_ALL, {
    'pcre.backtrack_limit': '1000000',
    'pcre.jit': '1',
    'pcre.recursion_limit': '100000',
  });
  add('mbstring', INI_ALL, {
    'mbstring.detect_order': null,
    'mbstring.http_input': null,
    'mbstring.http_output': null,
    'mbstring.internal_encoding': null,
    'mbstring.language': 'neutral',
    'mbstring.strict_detection': '0',
    'mbstring.substitute_character': null,
  });
  add('iconv', INI_ALL, {
    'iconv.input_encoding': '',
    'iconv.internal_encoding': '',
    'iconv.output_encoding': '',
  });
  add('filter', INI_PERDIR | INI_SYSTEM, { 'filter.default': 'unsafe_raw', 'filter.default_flags': null });
  return all;
}
