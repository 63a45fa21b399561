export interface PluginOptions {
  /** As PHP's `include_path`. `.` by default. */
  readonly includePath?: string;
  /** Files and directories that are only named at run time. */
  readonly include?: readonly string[];
  /** Built-ins, and autoloaded classes, that are only named at run time. `*` stands for any text. */
  readonly link?: readonly string[];
  /** Whether to write TypeScript declarations beside each imported file. By default, in a project with a `tsconfig.json`. */
  readonly declarations?: boolean;
}

/** All that a bundler's types ask of a plugin, so that ours need no bundler installed. */
export interface NamedPlugin {
  name: string;
}
