// Runs git so that it never asks, never hangs for good, and tells no secret.
import { execFileSync, spawn } from 'node:child_process';
import { devNull } from 'node:os';
import { codeOf } from '../../base/problem.ts';

/** git reports progress every second or so, so a large clone is not cut short by this. */
const LONGEST_SILENCE_MS = 60_000;
const KEPT_ERROR_LENGTH = 4000;

const SETTINGS = [
  `core.hooksPath=${devNull}`,
  // A reflog would keep what a force push has dropped.
  'core.logAllRefUpdates=false',
  'core.autocrlf=false',
  // Git LFS's filter would fail a whole checkout for one object that cannot be had. They are fetched apart from it.
  'filter.lfs.process=',
  'filter.lfs.smudge=',
  'filter.lfs.clean=',
  'filter.lfs.required=false',
  'gc.autoDetach=false',
  'maintenance.auto=false',
  // So that a git which outlives a killed server gives up too.
  'http.lowSpeedLimit=1',
  `http.lowSpeedTime=${LONGEST_SILENCE_MS / 1000}`,
];

/** The address without the name and password in it. */
export function withoutCredentials(text: string): string {
  return text.replace(/([a-z][a-z\d+.-]*:\/\/)\S*@/gi, '$1').replace(/(:\/\/[^\s?']*)\?[^\s']*/g, '$1');
}

function environment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(GIT_(DIR|WORK_TREE|INDEX_FILE)|FLATLEAF_.*)$/.test(name),
  );
  const neverAsk = {
    GIT_TERMINAL_PROMPT: '0',
    GCM_INTERACTIVE: 'never',
    SSH_ASKPASS_REQUIRE: 'never',
    SSH_ASKPASS: '',
  };
  return { ...Object.fromEntries(inherited), ...neverAsk, GIT_LFS_FORCE_PROGRESS: '1', LC_ALL: 'C' };
}

/** The lines that say what went wrong, without those of progress. */
function reasonIn(errors: string): string {
  const lines = errors.split(/[\r\n]+/).filter((line) => line.trim());
  const reasons = lines.filter((line) => /^(fatal|error|git:|ssh|Host key)|denied/.test(line));
  return withoutCredentials(
    (reasons.length > 0 ? reasons.slice(0, 2) : lines.slice(-1)).join('; ').replace(/(fatal|error): /g, ''),
  );
}

function withSettings(args: string[]): string[] {
  return [...SETTINGS.flatMap((setting) => ['-c', setting]), ...args];
}

/** Gives the output. Rejects with git's own reason. */
export async function runGit(args: string[], signal?: AbortSignal): Promise<string> {
  return (await gitBytes(args, { signal })).toString();
}

/** For a caller that cannot wait, and wants little. */
export function gitBytesSync(args: string[]): Buffer {
  const options = { env: environment(), stdio: 'pipe', timeout: LONGEST_SILENCE_MS, maxBuffer: 2 ** 28 } as const;
  return execFileSync('git', withSettings(args), options);
}

export function gitBytes(args: string[], { signal, input }: { signal?: AbortSignal; input?: string }): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    // In a session of its own, ssh has no terminal to ask on, and git can be ended with all its helpers.
    const child = spawn('git', withSettings(args), {
      env: environment(),
      detached: process.platform !== 'win32',
    });
    child.stdin.on('error', () => {}).end(input);
    const output: Buffer[] = [];
    let errors = '';
    const end = (): void => {
      try {
        if (child.pid) process.kill(process.platform === 'win32' ? child.pid : -child.pid);
      } catch {
        // It has ended by itself.
      }
    };
    const silence = setTimeout(() => {
      errors = `git has not responded for ${LONGEST_SILENCE_MS / 1000} seconds`;
      end();
    }, LONGEST_SILENCE_MS);
    signal?.addEventListener('abort', end);
    child.stdout.on('data', (bytes: Buffer) => {
      output.push(bytes);
      silence.refresh();
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      errors = (errors + text).slice(-KEPT_ERROR_LENGTH);
      silence.refresh();
    });
    // Node's own error would name the arguments, and with them the credentials.
    child.on('error', (error) => {
      errors = codeOf(error) === 'ENOENT' ? 'git is not installed' : `git cannot be run (${codeOf(error)})`;
    });
    child.on('close', (code) => {
      clearTimeout(silence);
      signal?.removeEventListener('abort', end);
      if (code === 0) resolve(Buffer.concat(output));
      else reject(new Error(reasonIn(errors) || 'git was stopped'));
    });
  });
}
