// A webhook only says "fetch now". What its body says is never read.
import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { LIMITS } from '../../base/limits.ts';

/** By their hashes, so that the time tells nothing of the length either. */
function isSame(given: string, expected: string): boolean {
  const hashOf = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(hashOf(given), hashOf(expected));
}

/** The status to answer with: 202 where the request shows that it knows the secret. */
export async function checkWebhook(request: IncomingMessage, secret: string): Promise<202 | 401 | 405 | 413> {
  if (request.method !== 'POST') return 405;
  const header = (name: string): string => String(request.headers[name] ?? '');
  if (Number(header('content-length')) > LIMITS.webhookBytes) return 413;
  const ofBody = createHmac('sha256', secret);
  // GitLab's signing token follows Standard Webhooks: the key is in base64, and an id and a time are signed too.
  const key = secret.startsWith('whsec_') ? Buffer.from(secret.slice('whsec_'.length), 'base64') : secret;
  const ofMessage = createHmac('sha256', key).update(`${header('webhook-id')}.${header('webhook-timestamp')}.`);
  let length = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length > LIMITS.webhookBytes) return 413;
    ofBody.update(chunk);
    ofMessage.update(chunk);
  }
  const hex = ofBody.digest('hex');
  const standard = `v1,${ofMessage.digest('base64')}`;
  const proofs = [
    isSame(header('x-hub-signature-256'), `sha256=${hex}`),
    // Bitbucket's. GitHub sends SHA-1 under this name, which proves nothing here.
    isSame(header('x-hub-signature'), `sha256=${hex}`),
    isSame(header('x-gitea-signature'), hex),
    isSame(header('x-gitlab-token'), secret),
    ...header('webhook-signature')
      .split(' ')
      .map((signature) => isSame(signature, standard)),
  ];
  return proofs.includes(true) ? 202 : 401;
}
