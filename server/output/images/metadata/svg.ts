import { blanking, type Edit, piecesOf, replacement, type Structure } from './edit.ts';

const SPACE = 0x20;
/** Where Inkscape keeps the paths and names of files on the writer's disk. */
const FILE_NAMES = /\s(?:inkscape:export-filename|sodipodi:(?:docname|docbase|absref))\s*=\s*(?:"[^"]*"|'[^']*')/g;
/** Inkscape breaks the lines of a picture's data, with an entity or a space. */
const EMBEDDED_PICTURE = /(data:image\/[\w.+-]+;base64,)([\w+/=\s&#;]+)/g;

/** Whether an SVG's text has anything that `svgEdits` or the rule for XMP would take out. */
export function mayHoldMetadata(text: string): boolean {
  return /<rdf:RDF|<x:xmpmeta|;base64,/.test(text) || text.search(FILE_NAMES) !== -1;
}

function edited(file: Buffer, edits: Edit[]): Buffer {
  const pieces = piecesOf(edits, file.length);
  return Buffer.concat(pieces.map((piece) => (Buffer.isBuffer(piece) ? piece : file.subarray(piece.start, piece.end))));
}

/** A photo that is pasted into a drawing brings its position along. `walk` finds the metadata of any picture. */
export function svgEdits(file: Buffer, walk: (picture: Buffer) => Structure): Edit[] {
  const text = file.toString('latin1');
  const names = [...text.matchAll(FILE_NAMES)].map(({ 0: found, index }) =>
    blanking(index, index + found.length, SPACE),
  );
  const pictures = [...text.matchAll(EMBEDDED_PICTURE)].flatMap(({ 1: lead = '', 2: found = '', index }) => {
    const [data = ''] = found.split(/&(?!#(?:1[03]|x[AD]);)/i, 1);
    const picture = Buffer.from(data.replace(/&#\w+;/g, ''), 'base64');
    const { edits } = walk(picture);
    const start = index + lead.length;
    if (edits.length === 0) return [];
    return replacement(start, start + data.length, Buffer.from(edited(picture, edits).toString('base64')));
  });
  return [...names, ...pictures];
}
