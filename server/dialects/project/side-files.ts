import { InputError } from '../../base/problem.ts';
import { readData } from '../reading/data.ts';
import type { ProjectFiles } from '../reading/files.ts';
import { Findings } from '../reading/findings.ts';
import { Values } from '../reading/values.ts';
import type { Folder, SideFiles } from './dialect.ts';

/** A fault in one of these is a problem, and stops nothing. */
export function sideFilesOf(files: ProjectFiles, folders: Folder[]): SideFiles {
  const findings = new Findings();
  const roots = [files.folder, ...folders.map(({ path }) => path)];
  const attempt = <Result>(names: string[], read: (file: string) => Result): Result | InputError | undefined => {
    const file = files.find(...names);
    try {
      return file && files.liesIn(file, roots) ? read(file) : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.warn(error.message, error.hint, { file: error.file ?? '', line: error.line }, 'error');
      return error;
    }
  };
  return {
    findings,
    data(...names) {
      const data = attempt(names, (file) => readData(files, file));
      const isBroken = data instanceof InputError;
      return { values: new Values(isBroken ? undefined : data), isBroken };
    },
    text(name) {
      const text = attempt([name], (file) => files.read(file));
      return text instanceof InputError ? undefined : text;
    },
  };
}
