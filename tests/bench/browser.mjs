import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { isInstalled } from './processes.mjs';

export const browserName = ['chromium', 'chromium-headless-shell'].find(isInstalled);

export function launchChromium() {
  if (!browserName) throw new Error('chromium is not on the path');
  const executablePath = execFileSync('sh', ['-c', `command -v ${browserName}`], { encoding: 'utf8' }).trim();
  return chromium.launch({ executablePath, args: ['--disable-gpu'] });
}
