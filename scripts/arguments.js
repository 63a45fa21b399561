import { parseArgs } from 'node:util';

export function refuse(message, usage) {
  console.error(`${message}\n\n${usage}`);
  process.exit(2);
}

/** A script's options and paths. Ends it on `--help` or a mistake. */
export function readArguments(usage, options) {
  if (process.argv.includes('--help')) {
    console.log(usage);
    process.exit(0);
  }
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse(error.message, usage);
  }
}
