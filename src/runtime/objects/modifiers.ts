export const Modifier = {
  public: 1,
  protected: 2,
  private: 4,
  static: 16,
  final: 32,
  abstract: 64,
  readonly: 128,
  'public(set)': 1024,
  'protected(set)': 2048,
  'private(set)': 4096,
  /** A hooked property with no storage. */
  virtual: 512,
  /** A property declared by a constructor parameter. */
  promoted: 8192,
  /** A class constant that is a case of an enum. */
  case: 16384,
} as const;

export const ClassFlag = {
  class: 0,
  interface: 1,
  trait: 2,
  enum: 4,
  anonymous: 8,
  final: 32,
  abstract: 64,
  readonly: 128,
} as const;

export const VISIBILITY = 7;
export const SET_VISIBILITY = 7168;

/** Splits the leading modifiers off a member's declaration. Without a visibility, it is public. */
export function parseModifiers(declaration: string): [flags: number, rest: string] {
  // Most of the library's functions, which are all declared at every start.
  if (/^\w+\((?!set\))/.test(declaration)) return [Modifier.public, declaration];
  const prefix =
    /^(?:(?:(?:public|protected|private)(?:\(set\))?|static|final|abstract|readonly|virtual|promoted|case) )*/.exec(
      declaration,
    )![0];
  let flags = 0;
  for (const word of prefix.split(' ')) flags |= Modifier[word as keyof typeof Modifier];
  return [flags & VISIBILITY ? flags : flags | Modifier.public, declaration.slice(prefix.length)];
}

export function visibilityName(flags: number): 'public' | 'protected' | 'private' {
  return flags & Modifier.private ? 'private' : flags & Modifier.protected ? 'protected' : 'public';
}

export function kindName({ flags }: { flags: number }): 'class' | 'interface' | 'trait' | 'enum' {
  return (['interface', 'trait', 'enum'] as const).find((kind) => flags & ClassFlag[kind]) ?? 'class';
}

/** `kindName` at the start of a message. */
export function kindTitle(phpClass: { flags: number }): string {
  return kindName(phpClass).replace(/./, (first) => first.toUpperCase());
}
