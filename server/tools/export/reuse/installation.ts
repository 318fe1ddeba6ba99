import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { packagePath } from '../../../base/package.ts';
import { statOf } from '../../../base/paths.ts';
import { stampOf } from '../../../content/file-system.ts';

/** Differs after Flatleaf, one of its libraries or Node has been installed or built anew, whatever the version numbers say. */
export function installationStamp(): string {
  const { dependencies }: { dependencies: object } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const libraryFolders = createRequire(packagePath('package.json')).resolve.paths('any') ?? [];
  const libraries = Object.keys(dependencies).flatMap((name) =>
    libraryFolders.map((folder) => path.join(folder, name, 'package.json')),
  );
  const templates = readdirSync(packagePath('views'), { recursive: true }).map((name) => packagePath(`views/${name}`));
  const stamps = [packagePath('dist/assets/manifest.json'), ...templates, ...libraries].flatMap((file) => {
    const stats = statOf(file);
    return stats ? stampOf(stats) : [];
  });
  return JSON.stringify([process.versions, stamps]);
}
