import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { createServer } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';

const agent = new Agent({ keepAlive: true });
const running = new Set();
process.on('exit', () => {
  for (const child of running) child.kill();
});

export function isInstalled(command) {
  return spawnSync('sh', ['-c', `command -v ${command}`]).status === 0;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export function fetchFrom(port, path, headers = {}) {
  return new Promise((resolve, reject) => {
    get({ host: '127.0.0.1', port, path, headers, agent }, (response) => {
      response
        .toArray()
        .then(
          (chunks) => resolve({ status: response.statusCode, headers: response.headers, bytes: Buffer.concat(chunks) }),
          reject,
        );
    }).on('error', reject);
  });
}

/** Asks until the answer holds `marker`. */
export async function untilServed(port, path, marker, pauseMs) {
  for (const deadline = Date.now() + 180_000; Date.now() < deadline; await pause(pauseMs)) {
    const answer = await fetchFrom(port, path).catch(() => undefined);
    if (answer?.status === 200 && answer.bytes.includes(marker)) return;
  }
  throw new Error(`${path} never showed ${marker}`);
}

export function start([command, ...args]) {
  const child = spawn(command, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  const ended = once(child, 'exit').finally(() => running.delete(child));
  running.add(child);
  return {
    ended,
    residentMb: () => Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024,
    stop() {
      child.kill();
      return ended;
    },
  };
}

export async function timed(work) {
  const from = performance.now();
  await work();
  return performance.now() - from;
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export const median = (values) => percentile(values, 0.5);
