import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { afterTest, eventually, makeFolder } from './files.ts';
import { ask } from './site.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** An export prints one only when it has been slow, which depends on the machine. */
const PROGRESS_LINE = /^Exporting \w+: \d+ of \d+\n/gm;

export function launch(args: string[], { cwd = ROOT, env = {} } = {}) {
  const { PORT: _port, FLATLEAF_HOST: _host, FLATLEAF_URL: _url, FLATLEAF_REPO: _repo, ...inherited } = process.env;
  const child = spawn(process.execPath, [`${ROOT}dist/cli/main.js`, ...args], { cwd, env: { ...inherited, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  const ended = once(child, 'close').then(([code]) => ({
    code,
    ...output,
    stderr: output.stderr.replace(PROGRESS_LINE, ''),
  }));
  afterTest(() => {
    child.kill('SIGKILL');
    return ended;
  });
  return { child, output, ended };
}

/** Runs the built command to its end. */
export function flatleaf(args: string[], options = {}) {
  return launch(args, options).ended;
}

/** Starts the built server on a free port. */
export async function startServer(args: string[], options = {}) {
  const running = launch(args.includes('--port') ? args : [...args, '--port', '0'], options);
  const port = await eventually(() => Number(/ docs? at http:\/\/127\.0\.0\.1:(\d+)/.exec(running.output.stdout)[1]));
  return {
    ...running,
    port,
    origin: `http://127.0.0.1:${port}`,
    get: (path: string, headers = {}) => ask(port, path, { headers }),
  };
}

/** Root may read anything, so there the command reads the site as another user. */
export function asOrdinaryUser() {
  const folder = makeFolder({
    'user.cjs': `if (process.getuid() === 0) {
      const fs = require('fs');
      // Only the site is read as that user, since Flatleaf itself may lie in root's home.
      for (const name of ['accessSync', 'readdirSync', 'readFileSync', 'statSync']) {
        const original = fs[name];
        fs[name] = (file, ...rest) => {
          if (!String(file).includes('field-notes') || !require('worker_threads').isMainThread) return original(file, ...rest);
          process.seteuid(65534);
          try { return original(file, ...rest); } finally { process.seteuid(0); }
        };
      }
      require('module').syncBuiltinESMExports();
    }`,
  });
  return { env: { NODE_OPTIONS: `--require ${folder}/user.cjs`, FLATLEAF_CACHE: 'false' } };
}
