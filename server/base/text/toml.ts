import { loadLibrary } from '../package.ts';
import { InputError, isRecord, messageOf } from '../problem.ts';

/** The TOML as JSON, in which its dates are the text that was written. */
export function tomlAsJson(text: string): string {
  try {
    return JSON.stringify(loadLibrary<typeof import('smol-toml')>('smol-toml').parse(text));
  } catch (error) {
    const line = isRecord(error) && typeof error.line === 'number' ? error.line : 1;
    const message = `the TOML cannot be read: ${messageOf(error).split('\n')[0]}`;
    throw new InputError(message, 'Write `key = "value"`, with quotes around text.', line);
  }
}
