import { buffer } from 'node:stream/consumers';
import { extensionOf } from '../../base/file-names.ts';
import { LIMITS } from '../../base/limits.ts';
import { memoise } from '../../base/memo.ts';
import { messageOf, type Problem } from '../../base/problem.ts';
import { computeBytes } from '../../base/work/compute-bytes.ts';
import { cacheFolderOf } from '../../base/work/disk-cache.ts';
import { withFile } from '../../content/open-file.ts';
import type { ContentFile } from '../../content/read.ts';
import { throwIfTransient } from '../../content/read-faults.ts';
import type { Settings } from '../../settings/schema.ts';
import { examine, hashOf, type ImageFacts, isRaster, SAVE_AGAIN, type Shape } from './examine.ts';
import { drawLinkPreview, suitsLinkPreviews } from './link-preview.ts';
import { piecesOf } from './metadata/edit.ts';
import { readPieces } from './original.ts';
import { formatFor, LONGEST_SIDE, resize, type SizeFormat } from './resize.ts';
import { loadSharp } from './sharp.ts';

/** One of the sizes that a picture is served in. */
export interface Size {
  /** The configured width, which is in its address. */
  width: number;
  /** Its real width, which is less where the picture is narrower. */
  pixels: number;
  format: SizeFormat;
}

export interface ImageListeners {
  onProblem?: (file: ContentFile, problem: Problem) => void;
  onNotice?: (message: string) => void;
}

class FileHasChanged extends Error {}

/** It may be the machine's load, and no fault of the picture's. */
function isTimeout(error: unknown): boolean {
  return /^timeout: /m.test(messageOf(error));
}

/** A browser asks for several sizes in a row, and a copy of a photo for each would wait for the garbage collector. */
let lastRead: { hash: string; bytes: WeakRef<Buffer> } | undefined;

/** The bytes that `hash` was taken of. */
async function readUnchanged(file: ContentFile, hash: string): Promise<Buffer> {
  const known = lastRead?.hash === hash && lastRead.bytes.deref();
  if (known) return known;
  const bytes = await withFile(file, (handle) => handle.readAll()).catch(() => undefined);
  if (!bytes || (await hashOf(bytes)) !== hash) throw new FileHasChanged();
  lastRead = { hash, bytes: new WeakRef(bytes) };
  return bytes;
}

function isSvg(file: ContentFile): boolean {
  return extensionOf(file.path) === 'svg';
}

/** The pictures of a site, under one set of settings. */
export class Images {
  readonly cacheFolder: string | undefined;
  private readonly settings: Settings['images'];
  private readonly listeners: ImageListeners;
  /** A change on disk makes a new `ContentFile`. */
  private readonly examined = memoise(async (file: ContentFile) => {
    this.canDraw();
    const facts = await withFile(file, (handle) => examine(handle, file.real, this.cacheFolder));
    if (facts.fault) this.report(file, facts.fault);
    return facts;
  });
  private readonly isDrawable = memoise(async (svg: ContentFile) => {
    try {
      const bytes = await withFile(svg, (handle) => handle.readAll());
      return Boolean(await loadSharp().sharp?.(bytes, { limitInputPixels: LIMITS.imagePixels }).metadata());
    } catch (error) {
      throwIfTransient(error);
      this.report(svg, {
        message: `the drawing cannot be read, so link previews will lack it: ${messageOf(error).split(/[:\n]/)[0]}`,
        hint: 'Save it again as a plain SVG, or use a PNG as the cover.',
      });
      return false;
    }
  });
  private readonly damaged = new Set<string>();
  private readonly unresizable = new Set<string>();

  constructor({ images, cache }: Settings, listeners: ImageListeners = {}) {
    this.settings = images;
    this.cacheFolder = cacheFolderOf(cache);
    this.listeners = listeners;
  }

  /** Loads sharp, and gives notice where that fails. */
  canDraw(): boolean {
    const { failure } = loadSharp();
    if (failure) this.listeners.onNotice?.(`No picture is resized or drawn, since sharp cannot load: ${failure}`);
    return !failure;
  }

  /** `undefined` for a file that cannot be opened. */
  factsOf(file: ContentFile): Promise<ImageFacts | undefined> {
    return this.examined(file).catch((error) => void throwIfTransient(error));
  }

  /** Smallest first. The last may be the picture's own width, and none is more. */
  sizesOf(shape: Shape): Size[] {
    if (!shape.canResize) return [];
    const { widths } = this.settings;
    const format = formatFor(shape, this.settings.format);
    const needed = widths.filter((_, i) => (widths[i - 1] ?? 0) < shape.width);
    const sizes = needed.map((width) => ({ width, pixels: Math.min(width, shape.width), format }));
    // Of a very long screenshot, a smaller size alone would be blurred.
    const fits = ({ pixels }: Size): boolean => (pixels * shape.height) / shape.width <= LONGEST_SIDE;
    // A screenshot that is only a little smaller is less sharp, and takes more bytes.
    const isWorthIt = ({ pixels }: Size, i: number): boolean => i === sizes.length - 1 || pixels < shape.width * 0.6;
    if (!sizes.every(fits)) return [];
    return shape.isGraphic ? sizes.filter(isWorthIt) : sizes;
  }

  /** Where resizing fails, the original stands in. `undefined` where the file is no longer the one that was examined. */
  async resized(file: ContentFile, facts: ImageFacts, { width, pixels, format }: Size): Promise<Buffer | undefined> {
    const { sharp } = loadSharp();
    const { hash, shape } = facts;
    if (!sharp || !shape) return undefined;
    const make = async (): Promise<Buffer> => {
      const bytes = await readUnchanged(file, hash);
      return resize(sharp, bytes, shape, { width, format }, false).catch((error) => {
        if (isTimeout(error)) throw error;
        if (!this.damaged.has(hash))
          this.report(file, {
            message: `the picture is damaged: ${messageOf(error).split('\n')[0]}`,
            hint: SAVE_AGAIN,
          });
        this.damaged.add(hash);
        return resize(sharp, bytes, shape, { width, format }, true);
      });
    };
    try {
      const input = ['resize', sharp.versions.sharp, hash, pixels, format];
      if (!this.unresizable.has(hash))
        return await computeBytes({ input, queue: 'slow', cacheFolder: this.cacheFolder, make });
    } catch (error) {
      if (error instanceof FileHasChanged) return undefined;
      // The original would be kept for good under this size's address.
      if (isTimeout(error)) throw error;
      this.unresizable.add(hash);
    }
    return this.original(file);
  }

  /** The facts of a picture that gets a copy for link previews; `undefined` where it needs none, or can have none. */
  async factsForLinkPreview(file: ContentFile): Promise<ImageFacts | undefined> {
    if (this.settings.widths.length === 0 || !(isSvg(file) || isRaster(file.path)) || !this.canDraw()) return undefined;
    const facts = await this.factsOf(file);
    if (facts && isSvg(file)) return (await this.isDrawable(file)) ? facts : undefined;
    if (!facts?.shape || facts.fault) return undefined;
    return suitsLinkPreviews(file.path, facts, facts.shape) ? undefined : facts;
  }

  /** As for `resized`, the original stands in where this fails. */
  async linkPreview(file: ContentFile, { hash, shape }: ImageFacts): Promise<Buffer | undefined> {
    const { sharp } = loadSharp();
    if (!sharp) return undefined;
    const isPhoto = shape?.isGraphic === false;
    try {
      return await computeBytes({
        input: ['link preview', sharp.versions.sharp, hash],
        queue: 'slow',
        cacheFolder: this.cacheFolder,
        make: async () => drawLinkPreview(sharp, await readUnchanged(file, hash), isPhoto),
      });
    } catch (error) {
      if (error instanceof FileHasChanged) return undefined;
      if (isTimeout(error)) throw error;
      this.report(file, { message: `the picture is damaged: ${messageOf(error).split('\n')[0]}`, hint: SAVE_AGAIN });
      return this.original(file);
    }
  }

  /** The whole file as readers get it. */
  original(file: ContentFile): Promise<Buffer> {
    return withFile(file, async (handle) => {
      const { edits, bytes } = await examine(handle, file.real, this.cacheFolder);
      return buffer(readPieces(handle, piecesOf(this.settings.keepMetadata ? [] : edits, bytes)));
    });
  }

  private report(file: ContentFile, fault: Pick<Problem, 'message' | 'hint'>): void {
    this.listeners.onProblem?.(file, { file: file.label, line: 1, severity: 'warning', ...fault });
  }
}
