// Values that a browser keeps for us, and can neither read nor change. So we need no store, and any replica can open them.

import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const [NONCE_BYTES, TAG_BYTES, KEY_BYTES] = [12, 16, 32];

export interface Expiring {
  /** Milliseconds since 1970. */
  until: number;
}

export class Sealer<Value extends Expiring> {
  private readonly key: Buffer;

  /** A value opens only under the same `secret` and the same `purpose`, which may hold further secrets. */
  constructor(secret: string, purpose: unknown[]) {
    this.key = Buffer.from(hkdfSync('sha256', secret, JSON.stringify(purpose), 'flatleaf cookie', KEY_BYTES));
  }

  seal(value: Value): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.key, nonce);
    const sealed = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
    return Buffer.concat([nonce, cipher.getAuthTag(), sealed]).toString('base64url');
  }

  /** `undefined` for a text that we have not sealed. The caller checks `until`. */
  open(text: string): Value | undefined {
    const bytes = Buffer.from(text, 'base64url');
    try {
      const decipher = createDecipheriv(CIPHER, this.key, bytes.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      return JSON.parse(
        Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)), decipher.final()]).toString(),
      );
    } catch {
      return undefined;
    }
  }
}
