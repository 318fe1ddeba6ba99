// `npm run dev`: builds, serves in dev mode, and does both again whenever the source changes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { watch } from 'chokidar';

const inRepository = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
// Editors save in several steps, and git changes many files at once.
const QUIET_MS = 100;

let child;
let isStopping = false;

function run(args) {
  child = spawn(process.execPath, args, { stdio: 'inherit' });
  return child;
}

async function stopChild() {
  if (!child || child.exitCode !== null || child.signalCode !== null) return;
  child.kill();
  await once(child, 'exit');
}

async function rebuildAndServe() {
  await stopChild();
  if (isStopping) return;
  const [code] = await once(run([inRepository('scripts/build.mjs')]), 'exit');
  if (isStopping) return;
  if (code === 0) run(['--enable-source-maps', inRepository('dist/cli/main.js'), 'dev', ...process.argv.slice(2)]);
  else console.error('The build failed. Save a fix, and it runs again.');
}

let queue = rebuildAndServe();
let timer;
const watcher = watch(['server', 'public', 'views'].map(inRepository), { ignoreInitial: true });
watcher.on('all', () => {
  clearTimeout(timer);
  timer = setTimeout(() => {
    queue = queue.then(rebuildAndServe);
  }, QUIET_MS);
});

for (const signal of ['SIGINT', 'SIGTERM'])
  process.once(signal, async () => {
    isStopping = true;
    clearTimeout(timer);
    await Promise.all([watcher.close(), stopChild()]);
  });
