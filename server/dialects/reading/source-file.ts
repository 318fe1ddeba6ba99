import path from 'node:path';
import { extensionOf } from '../../base/file-names.ts';
import { InputError } from '../../base/problem.ts';
import type { Decoded } from '../../base/text/decode.ts';
import { parseFrontMatter, splitFrontMatter } from '../../content/header/front-matter.ts';
import { type ContentFile, readText } from '../../content/read.ts';
import { Values } from './values.ts';

const BROKEN = new Values({});

export interface Reading {
  locale: string;
  withYamlHeader?: (text: string) => string;
}

/** A file in one of the project's folders. Its text is read at first need, and once. */
export class SourceFile {
  readonly scanned: ContentFile;
  readonly path: string;
  /** The one of `folders` that holds it. */
  readonly folder: string;
  /** From there, with `/`. */
  readonly relative: string;
  /** In lower case, with no dot. */
  readonly extension: string;
  private readonly reading: Reading;
  private known: Decoded | InputError | undefined;
  private values: Values | undefined;

  constructor(scanned: ContentFile, reading: Reading, unsaved?: Decoded) {
    this.scanned = scanned;
    this.path = scanned.path;
    this.folder = scanned.source.path;
    this.relative = scanned.relative.normalize('NFC');
    this.extension = extensionOf(scanned.path);
    this.reading = reading;
    this.known = unsaved && this.prepared(unsaved);
  }

  /** `relative` without its ending. */
  get stem(): string {
    return this.relative.slice(0, this.relative.length - path.extname(this.relative).length);
  }

  /** A file that is not there, for a page that the tool made from its settings. */
  static madeUp(folder: string, name: string, text: string): SourceFile {
    const file = path.join(folder, name);
    const source = {
      kind: 'project' as const,
      path: folder,
      label: '.',
      recursive: true,
      extensions: [],
      content: folder,
      privateFiles: [],
    };
    const facts = { type: 'file' as const, size: text.length, stamp: '', changedAt: 0, settled: true };
    const scanned = { source, path: file, real: file, relative: name, label: name, role: 'support' as const, ...facts };
    return new SourceFile(scanned, { locale: 'en' }, { text, raw: text, encoding: 'utf-8' });
  }

  contents(): Decoded | InputError {
    const { real, size, storedIn } = this.scanned;
    this.known ??= this.prepared(readText(real, size, this.reading.locale, storedIn));
    return this.known;
  }

  text(): string {
    const contents = this.contents();
    return contents instanceof InputError ? '' : contents.text;
  }

  /** The text below the header, as written. */
  body(): string {
    return this.hasBrokenHeader() ? '' : splitFrontMatter(this.text()).body;
  }

  hasBrokenHeader(): boolean {
    return this.header === BROKEN || this.contents() instanceof InputError;
  }

  /** Empty where it cannot be read. The file's entry then says why, and is hidden. */
  get header(): Values {
    try {
      this.values ??= new Values(parseFrontMatter(splitFrontMatter(this.text()), () => {}).typed);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.values = BROKEN;
    }
    return this.values;
  }

  private prepared(contents: Decoded | InputError): Decoded | InputError {
    const { withYamlHeader } = this.reading;
    return withYamlHeader && !(contents instanceof InputError)
      ? { ...contents, text: withYamlHeader(contents.text) }
      : contents;
  }
}
