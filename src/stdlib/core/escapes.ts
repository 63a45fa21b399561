function escapeByte(byte: string): string {
  const letter = 'nrtfve\\'['\n\r\t\f\v\x1b\\'.indexOf(byte)];
  return `\\${letter ?? `x${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`}`;
}

/** Text as PHP's messages show it: backslashes and unprintable bytes are escaped, and quotes are not. */
export function escapeUnprintable(text: string): string {
  return text.replace(/[^ -[\]-~]/g, escapeByte);
}
