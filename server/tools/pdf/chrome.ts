// Starts the Chrome or Chromium that is on this machine, and speaks the DevTools protocol to it over a pipe. A book needs
// a handful of its commands, which does not earn a driver library its weight. Chrome ends by itself when the pipe closes.

import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import path from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { statOf } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';

const NAMES = [
  'chromium-headless-shell',
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
  'chrome',
  'microsoft-edge',
];
const APPLICATIONS = [
  ...['/', homedir()].flatMap((top) =>
    ['Google Chrome', 'Chromium'].map((name) => path.join(top, `Applications/${name}.app/Contents/MacOS/${name}`)),
  ),
  ...[process.env.PROGRAMFILES, process.env.LOCALAPPDATA].flatMap((top) =>
    top ? path.join(top, 'Google/Chrome/Application/chrome.exe') : [],
  ),
];
const FLAGS =
  '--headless --remote-debugging-pipe --disable-gpu --disable-dev-shm-usage --no-first-run --disable-extensions --disable-background-networking --disable-component-update --disable-sync --disable-crash-reporter --password-store=basic --use-mock-keychain'.split(
    ' ',
  );
const HOW_TO_GET =
  'Install Chrome from google.com/chrome, or Chromium with `sudo apt install chromium`. Or give its path in CHROME_BIN.';

export function findChrome(): string {
  const { CHROME_BIN: named, PATH: folders = '' } = process.env;
  const onPath = (name: string): string[] => folders.split(path.delimiter).map((folder) => path.join(folder, name));
  const candidates = named ? [named, ...onPath(named)] : [...NAMES.flatMap(onPath), ...APPLICATIONS];
  const found = candidates.find((file) => statOf(file)?.isFile());
  if (found) return found;
  throw new InputError(
    named
      ? `CHROME_BIN names ${named}, which is not there`
      : 'a PDF is made with Chrome or Chromium, and neither was found',
    HOW_TO_GET,
  );
}

interface Message {
  id?: number;
  method?: string;
  result?: unknown;
  error?: { message: string };
}

export class Chrome {
  private readonly profile = mkdtempSync(path.join(tmpdir(), 'flatleaf-pdf-'));
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private readonly waiting = new Map<number, (message: Message) => void>();
  private lastId = 0;
  private lastWords = '';
  private failure: string | undefined;

  constructor(program: string) {
    // Chrome refuses to start its sandbox as root, which is who most containers run as.
    const flags = [...FLAGS, `--user-data-dir=${this.profile}`, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
    this.child = spawn(program, flags, {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
      // A group of its own, so that its helpers can be ended with it.
      detached: process.platform !== 'win32',
      env: { ...process.env, TMPDIR: this.profile },
    });
    this.child.stderr?.setEncoding('utf8').on('data', (text) => {
      this.lastWords = (this.lastWords + text).slice(-400);
    });
    this.ended = new Promise<void>((resolve) =>
      this.child.once('close', () => resolve()).once('error', () => resolve()),
    );
    this.ended.then(() => this.failAll(`${program} has ended: ${this.lastWords.trim() || 'it gave no reason'}`));
    for (const pipe of this.child.stdio.slice(3)) pipe?.on('error', () => {});
    this.listen(this.child.stdio[4] as Readable);
  }

  send<Result>(method: string, params: object = {}, sessionId?: string): Promise<Result> {
    return new Promise((resolve, reject) => {
      const settle = ({ result, error }: Message): void =>
        error
          ? reject(
              new InputError(
                error.message,
                'Check that this browser starts, or give another in CHROME_BIN. For a very large site, try --only.',
              ),
            )
          : resolve(result as Result);
      if (this.failure) return settle({ error: { message: this.failure } });
      this.waiting.set(++this.lastId, settle);
      (this.child.stdio[3] as Writable).write(`${JSON.stringify({ id: this.lastId, method, params, sessionId })}\0`);
    });
  }

  async close(): Promise<void> {
    const { pid } = this.child;
    try {
      if (pid) process.kill(process.platform === 'win32' ? pid : -pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
    await this.ended;
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  }

  private listen(answers: Readable): void {
    let unfinished = '';
    answers.setEncoding('utf8').on('data', (text: string) => {
      const [first = '', ...rest] = text.split('\0');
      const messages = [unfinished + first, ...rest];
      unfinished = messages.pop() ?? '';
      for (const message of messages.map((json): Message => JSON.parse(json))) {
        if (message.method === 'Inspector.targetCrashed') this.failAll("the browser's page has crashed");
        this.waiting.get(message.id ?? 0)?.(message);
        this.waiting.delete(message.id ?? 0);
      }
    });
  }

  private failAll(message: string): void {
    this.failure ??= message;
    for (const settle of this.waiting.values()) settle({ error: { message } });
    this.waiting.clear();
  }
}
