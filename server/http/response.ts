import type { IncomingMessage, ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { brotliCompress, brotliDecompress, constants, gunzip, gzip } from 'node:zlib';
import Negotiator from 'negotiator';
import { SharedWork } from '../base/memo.ts';
import { merged } from '../base/merged.ts';
import { HTML, type Resource } from '../output/rendering/resource.ts';
import type { Snapshot } from '../site/snapshot.ts';
import { isSignedIn } from '../site/visibility/audience.ts';
import { encodeBody } from './encode-body.ts';
import { BASIC_HEADERS, IMMUTABLE, PRIVATE_HEADERS, REVALIDATE, withHostHeaders } from './headers.ts';
import { pagePolicy } from './policy.ts';

type Encoding = 'br' | 'gzip' | 'identity';

interface Variant {
  headers: Record<string, string>;
  bytes: Buffer;
}

const SMALLEST_COMPRESSED = 256;
// Higher levels save a few per cent at ten times the cost, and a page is compressed again after every change.
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };
const USUAL_CHOICES: Record<string, Encoding> = {
  'gzip, deflate, br, zstd': 'br',
  'gzip, deflate, br': 'br',
  'gzip, deflate': 'gzip',
  gzip: 'gzip',
  br: 'br',
};

function chooseEncoding(request: IncomingMessage): Encoding {
  const accepted = request.headers['accept-encoding'];
  if (!accepted) return 'identity';
  if (Object.hasOwn(USUAL_CHOICES, accepted)) return USUAL_CHOICES[accepted] as Encoding;
  return (new Negotiator(request).encoding(['br', 'gzip', 'identity']) as Encoding | undefined) ?? 'identity';
}

function cachingOf(
  { status, type, immutable, isBundle, isNegotiated }: Resource,
  { dev, audience }: Snapshot,
): Record<string, string> {
  const Vary = isNegotiated || (type === HTML && status === 200) ? 'Accept-Encoding, Accept' : 'Accept-Encoding';
  // A signed-in reader's picture may be private, however its URL is made.
  if (immutable && (isBundle || !isSignedIn(audience))) return { 'Cache-Control': IMMUTABLE, Vary };
  if (dev || status >= 400) return { 'Cache-Control': 'no-store', Vary };
  if (audience) return { ...PRIVATE_HEADERS, Vary: `${Vary}, ${PRIVATE_HEADERS.Vary}` };
  // Some CDNs ignore `Vary`, and would give the Markdown to the next browser.
  return { 'Cache-Control': isNegotiated ? PRIVATE_HEADERS['Cache-Control'] : REVALIDATE, Vary };
}

/** A resource with its headers and ETag, and its bytes in each encoding that has been asked for. */
export class FinishedResponse {
  readonly status: number;
  readonly isCacheable: boolean;
  private readonly etag: string;
  private readonly unchanged: Record<string, string>;
  private readonly compressible: boolean;
  private readonly type: string;
  private readonly length: number;
  /** The plain bytes are five times the size, and hardly any reader wants them. They stay only once one has. */
  private keepsPlain = false;
  private readonly variants: Partial<Record<Encoding, Variant>>;
  private readonly encodings = new SharedWork<Variant>();

  static async from(resource: Resource, snapshot: Snapshot): Promise<FinishedResponse> {
    const { bytes, hash } = await encodeBody(resource);
    return new FinishedResponse(resource, bytes, hash, snapshot);
  }

  private constructor(resource: Resource, bytes: Buffer, hash: string, snapshot: Snapshot) {
    const { status, type, noindex, transient } = resource;
    this.status = status;
    this.isCacheable = status === 200 && !transient;
    this.etag = `"${hash}"`;
    this.compressible = bytes.length >= SMALLEST_COMPRESSED && !/^(font|image)\/(?!svg)/.test(type);

    this.unchanged = {
      // Weak, since one tag stands for every encoding of the content.
      ETag: `W/${this.etag}`,
      ...cachingOf(resource, snapshot),
      ...BASIC_HEADERS,
      'Content-Security-Policy': pagePolicy(snapshot.config.settings),
      ...(noindex && { 'X-Robots-Tag': 'noindex' }),
    };
    this.type = type;
    this.length = bytes.length;
    this.variants = { identity: this.variantOf('identity', bytes) };
  }

  /** With room for both compressed forms and the headers. */
  get size(): number {
    return Math.ceil(this.length * 1.7) + 2000;
  }

  /** Answers if that takes no waiting, and says whether it did. */
  sendIfReady(request: IncomingMessage, response: ServerResponse): boolean {
    const known = request.headers['if-none-match'];
    if (known !== undefined && this.status === 200 && (known === '*' || known.includes(this.etag))) {
      response.writeHead(304, withHostHeaders(response, this.unchanged)).end();
      return true;
    }
    const encoding = this.encodingFor(request);
    const variant = this.variants[encoding];
    this.keepsPlain ||= encoding === 'identity';
    // Node leaves the body out of an answer to HEAD.
    if (variant) response.writeHead(this.status, withHostHeaders(response, variant.headers)).end(variant.bytes);
    return variant !== undefined;
  }

  async send(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (this.sendIfReady(request, response)) return;
    const encoding = this.encodingFor(request);
    this.variants[encoding] = await this.encodings.run(encoding, () => this.encode(encoding));
    if (!this.keepsPlain) this.variants.identity = undefined;
    this.sendIfReady(request, response);
  }

  private encodingFor(request: IncomingMessage): Encoding {
    return this.compressible ? chooseEncoding(request) : 'identity';
  }

  private variantOf(encoding: Encoding, bytes: Buffer): Variant {
    const headers: Variant['headers'] = merged(this.unchanged, {
      'Content-Type': this.type,
      'Content-Length': String(bytes.length),
    });
    if (encoding !== 'identity') headers['Content-Encoding'] = encoding;
    return { bytes, headers };
  }

  private async plainBytes(): Promise<Buffer> {
    const { identity, br, gzip: zipped } = this.variants;
    if (identity) return identity.bytes;
    return br ? promisify(brotliDecompress)(br.bytes) : promisify(gunzip)((zipped as Variant).bytes);
  }

  private async encode(encoding: Encoding): Promise<Variant> {
    let bytes = await this.plainBytes();
    if (encoding === 'br') bytes = await promisify(brotliCompress)(bytes, BROTLI);
    if (encoding === 'gzip') bytes = await promisify(gzip)(bytes);
    // zlib's result is a view of a larger buffer, which a copy lets go of.
    return this.variantOf(encoding, Buffer.from(bytes));
  }
}
