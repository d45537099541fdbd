import { isProblem, type Row } from '../capture/row.ts';
import { firstRequest, parseUrl } from '../diagnosis/exchange.ts';

export function formatBytes(bytes: number | undefined): string {
  if (bytes === undefined) return '';
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1000).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatDuration(ms: number | undefined): string {
  if (ms === undefined) return '';
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(2)} s`;
}

/** The path and query of a call, with its host if that is not the page's. Without a URL, the file that it came from. */
export function nameOf({ exchange, source, pageUrl }: Row): string {
  const { url } = firstRequest(exchange);
  if (!url) return source ?? 'body';
  const [, origin = '', host = '', rest = ''] = /^(\w+:\/\/([^/]*))?(.*)/.exec(url.slice(0, 300)) ?? [];
  return pageUrl && !pageUrl.startsWith(`${origin}/`) ? `${rest} (${host})` : rest || '/';
}

export function fileStem(row: Row): string {
  const last =
    parseUrl(firstRequest(row.exchange).url || nameOf(row))
      ?.pathname.split('/')
      .findLast(Boolean) ?? '';
  return (
    last
      .replace(/\.\w{1,5}$/, '')
      .replace(/[^\w-]+/g, '-')
      .slice(0, 60) || 'response'
  );
}

/** A row's flag in words. Healthy rows have none. */
export function flagOf(row: Row): string {
  const { diagnosis, exchange, isDropped, checkFailure } = row;
  if (!diagnosis) return 'Checking…';
  if (checkFailure) return `Not checked: ${checkFailure}`;
  // Mild notes on a healthy response stay out of the list.
  const root = diagnosis.findings.find(
    ({ severity, kind }) => severity !== 'info' || kind === 'network' || kind === 'truncated',
  );
  const isMissing =
    exchange.response.body === null &&
    (diagnosis.verdict === 'unknown'
      ? !root
      : isProblem(row) && exchange.response.status > 0 && exchange.response.decodedBytes !== 0);
  const words = [root?.label, isDropped ? 'body dropped' : isMissing && 'body not kept'].filter(Boolean).join(' · ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
