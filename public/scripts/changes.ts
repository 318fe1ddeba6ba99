import { RELOAD_EVENTS } from '../../server/base/addresses.ts';
import { siteUrl } from './dom.ts';

/** Calls `listener` whenever the site differs from the one that this page was made from, or was last told of. */
export function onSiteChange(listener: () => void): void {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  let version = navigation?.serverTiming?.find(({ name }) => name === 'flatleaf')?.description;
  let events: EventSource | undefined;
  // A browser opens six connections to a host at most, so a tab that is not being looked at gives its own back.
  const connect = (): void => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(siteUrl(RELOAD_EVENTS));
    events.addEventListener('message', ({ data }: MessageEvent<string>) => {
      const changed = version !== undefined && data !== version;
      version = data;
      if (changed) listener();
    });
  };
  document.addEventListener('visibilitychange', connect);
  connect();
}
