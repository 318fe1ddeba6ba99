import sharp from 'sharp';
import { attributesOf } from '../../server/base/text/html-tags.ts';

/** The camera is called zebra, like all that must not leak. */
const EXIF = {
  IFD0: { Make: 'zebra', Model: 'zebra one' },
  IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 3230/100', GPSMapDatum: 'zebra' },
};
const XMP = '<x:xmpmeta xmlns:x="adobe:ns:meta/"><city>zebra</city></x:xmpmeta>';

/** Red, with a blue square at the top left, which shows how it is turned. */
export function picture(width = 900, height = 600) {
  const corner = { create: { width: width / 3, height: height / 3, channels: 3, background: 'blue' } };
  return sharp({ create: { width, height, channels: 3, background: 'red' } })
    .composite([{ input: corner, left: 0, top: 0 }])
    .removeAlpha();
}

/** As a phone saves it: on its side, with its position. */
export function photo(format = 'jpeg', width = 900, height = 600) {
  const options = { avif: { effort: 0 }, png: { compressionLevel: 0 } }[format];
  return picture(width, height)
    .withMetadata({ orientation: 6 })
    .withExifMerge(EXIF)
    .withXmp(XMP)
    .toFormat(format, options)
    .toBuffer();
}

/** The attributes of each image. */
export function imagesIn(html: string) {
  return [...html.matchAll(/<img\b[^>]*>/g)].map(([tag]) => Object.fromEntries(attributesOf(tag)));
}

export function candidatesOf({ srcset }) {
  return srcset
    .split(', ')
    .map((candidate) => ({ url: candidate.split(' ')[0], width: Number.parseInt(candidate.split(' ')[1], 10) }));
}

export function pixelsOf(bytes: Buffer) {
  return sharp(bytes, { autoOrient: true }).raw().toBuffer();
}
