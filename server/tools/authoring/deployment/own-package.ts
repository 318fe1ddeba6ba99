// Flatleaf is on no registry, and a host cannot reach the clone or the tarball that the owner installed it from.
// So the site's repository gets a tarball of the copy that is running.

import { execSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { packagePath } from '../../../base/package.ts';
import { labelOf, statOf } from '../../../base/paths.ts';
import { InputError, isRecord, messageOf } from '../../../base/problem.ts';
import { createFile } from '../../../content/write.ts';
import { extendGitignore } from './gitignore.ts';

/** `file:../flatleaf`, `git+file:///home/me/flatleaf` or `./flatleaf.tgz` */
const ON_THIS_MACHINE = /^((git\+)?file:|link:|[./]|~\/)/;
/** `file:flatleaf-0.1.0.tgz` */
const TARBALL_AT_TOP = /^file:(?:\.\/)?(flatleaf-[\w.-]+\.tgz)$/;

interface Manifest {
  version: string;
  files: string[];
  scripts?: unknown;
  devDependencies?: unknown;
}

export interface Installation {
  /** By path from the root. */
  written: string[];
  /** What the owner does first. Their package.json is not ours to change. */
  steps: string[];
}

/** Where the site's package.json takes Flatleaf from. */
function sourceNamedIn(file: string): string | undefined {
  try {
    const { dependencies, devDependencies } = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
    const source = [dependencies, devDependencies].filter(isRecord).find(({ flatleaf }) => flatleaf)?.flatleaf;
    return typeof source === 'string' ? source : undefined;
  } catch (error) {
    throw new InputError(
      `${labelOf(file, undefined)} cannot be read: ${messageOf(error)}`,
      'Fix it, and run `flatleaf init --host` again.',
    );
  }
}

/** From a copy without the scripts, since npm would run `prepare`, which needs sources that an installed package lacks. */
function pack({ scripts: _scripts, devDependencies: _dev, ...manifest }: Manifest, target: string): void {
  const scratch = mkdtempSync(path.join(tmpdir(), 'flatleaf-pack-'));
  try {
    for (const name of [...manifest.files, 'LICENSE'])
      cpSync(packagePath(name), path.join(scratch, name), { recursive: true });
    writeFileSync(path.join(scratch, 'package.json'), JSON.stringify(manifest, undefined, 2));
    // Through a shell, since on Windows npm is a batch file.
    execSync('npm pack --loglevel=error --offline --no-update-notifier', { cwd: scratch, stdio: 'pipe' });
    copyFileSync(path.join(scratch, path.basename(target)), target);
  } catch (error) {
    throw new InputError(
      `${labelOf(target, undefined)} could not be made: ${messageOf(error).trim()}`,
      'Check that `npm` runs, and run `flatleaf init --host` again.',
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Sees to it that `npm install` in a clone of `root` gives Flatleaf. */
export function makeInstallable(root: string): Installation {
  const packageFile = path.join(root, 'package.json');
  const source = statOf(packageFile) && sourceNamedIn(packageFile);
  if (source && !ON_THIS_MACHINE.test(source)) return { written: [], steps: [] };

  const manifest: Manifest = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const named = TARBALL_AT_TOP.exec(source ?? '')?.[1];
  const isInPlace = named !== undefined && statOf(path.join(root, named)) !== undefined;
  const tarball = isInPlace ? named : `flatleaf-${manifest.version}.tgz`;
  // The usual .gitignore of a Node.js project has `*.tgz`.
  extendGitignore(root, [`!/${tarball}`]);
  if (isInPlace) return { written: [], steps: [] };

  const written: string[] = [];
  if (!statOf(path.join(root, tarball))) {
    pack(manifest, path.join(root, tarball));
    written.push(tarball);
  }
  const ownManifest = { private: true, dependencies: { flatleaf: `file:${tarball}` } };
  if (createFile(packageFile, `${JSON.stringify(ownManifest, undefined, 2)}\n`)) {
    const locking = 'Install Flatleaf here, which also pins the versions that every build uses:\n  npm install';
    return { written: [...written, 'package.json'], steps: [locking] };
  }
  const switching = `Install Flatleaf from the copy in this folder, or the build will not find it:\n  npm install ./${tarball}`;
  return { written, steps: [switching] };
}
