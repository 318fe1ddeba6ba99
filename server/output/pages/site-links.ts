// The links and pictures that the owner has written in the settings.
import { isExternal } from '../../base/addresses.ts';
import { resolveSettingLink, urlOfDestination } from '../../site/links.ts';
import type { Context } from '../rendering/context.ts';

export function settingUrl(written: string, context: Pick<Context, 'index' | 'config' | 'baseUrl'>): string {
  if (isExternal(written) || written.startsWith('#')) return written;
  return urlOfDestination(resolveSettingLink(context.index, context.config, written), context);
}
