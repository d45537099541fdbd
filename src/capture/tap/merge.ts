import { byteLength } from '../../diagnosis/bytes.ts';
import { decodedSize } from '../../diagnosis/evidence.ts';
import type { Exchange } from '../../diagnosis/exchange.ts';
import type { TapRecord } from './records.ts';

/** Whether the tap may hold a better body than DevTools gave. */
export function wantsBody(exchange: Exchange, { ending, size }: TapRecord): boolean {
  const { body, approximate } = exchange.response;
  if (ending === 'left') return false;
  if (body === null) return true;
  // XHR's text is decoded much as DevTools' is, so only bytes improve on it.
  return (
    size !== undefined &&
    (approximate === true ||
      (typeof body === 'string' && /^\ufeff|\ufffd/.test(body)) ||
      size !== decodedSize(exchange))
  );
}

export function withTapRecord(exchange: Exchange, record: TapRecord, body: string | Uint8Array | undefined): Exchange {
  const response = { ...exchange.response };
  // Chromium reports some responses as cancelled although their whole stream was read.
  if (record.ending === 'whole' && response.networkError === 'net::ERR_ABORTED') response.networkError = undefined;
  // Firefox has no error field, but the page saw what happened. A short body under a Content-Length speaks for itself.
  if (record.isAborted) response.networkError ??= 'cancelled by the page';
  else if (record.ending === 'failed' && response.status > 0 && !response.headers?.['content-length'])
    response.networkError ??= 'the page’s read failed';

  const received = decodedSize(exchange);
  // A failure that comes with the last bytes may keep them from the page. Less than DevTools has is no gain.
  const isGain =
    body !== undefined &&
    (record.ending === 'whole' || (body.length > 0 && (response.body === null || byteLength(body) >= (received ?? 0))));
  if (isGain) {
    response.body = body;
    response.approximate = typeof body === 'string' && byteLength(body) !== received ? true : undefined;
    if (record.ending === 'whole' && typeof body !== 'string') response.decodedBytes = undefined;
  }
  return { ...exchange, response, page: { ...exchange.page, ...record.use } };
}
