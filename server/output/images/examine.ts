// What pages and responses need to know of a picture, found without decoding it.
import { subtle } from 'node:crypto';
import { extensionOf } from '../../base/file-names.ts';
import { LIMITS } from '../../base/limits.ts';
import { messageOf } from '../../base/problem.ts';
import { computeBytes } from '../../base/work/compute-bytes.ts';
import type { OpenFile } from '../../content/open-file.ts';
import type { Edit, Structure } from './metadata/edit.ts';
import { walkImage } from './metadata/index.ts';
import { loadSharp, type Sharp } from './sharp.ts';

/** Raise it when the facts, or the sizes made from a picture, come out otherwise. It is in every size's address. */
const REVISION = 2;
/** A drawing or a screenshot packs into fewer bytes a pixel than this, and a photograph does not. */
const DENSEST_GRAPHIC = 0.7;

export interface Shape {
  /** As shown, after any rotation. */
  width: number;
  height: number;
  isAnimated: boolean;
  isGraphic: boolean;
  isRgb: boolean;
  canResize: boolean;
}

export interface ImageFacts {
  hash: string;
  bytes: number;
  edits: Edit[];
  /** None where sharp is missing, or cannot read it. */
  shape?: Shape;
  fault?: { message: string; hint: string };
}

export const SAVE_AGAIN = 'Copy it from its source again, or save it anew as a JPEG or a PNG.';

/** Those that sharp reads. */
export function isRaster(name: string): boolean {
  return /^(a?png|avif|gif|jfif|jpe?g|tiff?|webp)$/.test(extensionOf(name));
}

export async function hashOf(file: Buffer): Promise<string> {
  const digest = await subtle.digest('SHA-256', file);
  return `${Buffer.from(digest).toString('hex', 0, 10)}${REVISION}`;
}

async function measure(sharp: Sharp, file: Buffer, structure: Structure): Promise<Pick<ImageFacts, 'shape' | 'fault'>> {
  const {
    autoOrient,
    format,
    compression,
    space,
    pages = 1,
  } = await sharp(file, { limitInputPixels: false, failOn: 'none' }).metadata();
  if (format === 'svg' || compression === 'hevc')
    return {
      fault: {
        message: 'browsers cannot show this file, which is not in the format that its name says',
        hint: SAVE_AGAIN,
      },
    };
  const pixels = autoOrient.width * autoOrient.height;
  const hasFrames = pages > 1 && (format === 'gif' || format === 'webp');
  const shape: Shape = {
    ...autoOrient,
    isAnimated: hasFrames,
    isGraphic:
      (format === 'png' || format === 'gif' || format === 'tiff') &&
      !hasFrames &&
      file.length / pixels < DENSEST_GRAPHIC,
    isRgb: space === 'srgb',
    canResize: !structure.isAnimated && !structure.isCutShort && pixels * (hasFrames ? pages : 1) <= LIMITS.imagePixels,
  };
  if (structure.isCutShort) return { shape, fault: { message: 'the picture is cut short', hint: SAVE_AGAIN } };
  if (pixels <= LIMITS.imagePixels) return { shape };
  const message = `the picture has ${Math.ceil(pixels / 1e6)} megapixels, and only up to ${LIMITS.imagePixels / 1e6} are resized`;
  return { shape, fault: { message, hint: 'Save a smaller copy.' } };
}

async function factsOf(file: Buffer, name: string, sharp: Sharp | undefined): Promise<ImageFacts> {
  const structure = walkImage(file, isRaster(name));
  const facts = { hash: await hashOf(file), bytes: file.length, edits: structure.edits };
  try {
    return { ...facts, ...(sharp && (await measure(sharp, file, structure))) };
  } catch (error) {
    return {
      ...facts,
      fault: { message: `the picture cannot be read: ${messageOf(error).split(/[:\n]/)[0]}`, hint: SAVE_AGAIN },
    };
  }
}

/** Of the file as it is now, which may be newer than the last scan. */
export async function examine(handle: OpenFile, name: string, cacheFolder: string | undefined): Promise<ImageFacts> {
  const sharp = isRaster(name) ? loadSharp().sharp : undefined;
  const json = await computeBytes({
    input: ['examine', REVISION, sharp?.versions.sharp, name, await handle.stamp()],
    queue: 'quick',
    cacheFolder,
    make: async () => Buffer.from(JSON.stringify(await factsOf(await handle.readAll(), name, sharp))),
  });
  return JSON.parse(json.toString());
}
