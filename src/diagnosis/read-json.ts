import { rawText } from './bytes.ts';
import { diagnose } from './diagnose.ts';
import { declaredLength } from './evidence.ts';
import type { Exchange } from './exchange.ts';
import type { Diagnosis } from './types.ts';

export interface ReadJsonOptions {
  /** Return a repair instead of throwing, if it is at least this sure. By default nothing is repaired. */
  repair?: 'exact' | 'partial' | 'guess';
}

/** What `readJson` throws. Tell it by its `name`. */
export interface JsonResponseError extends Error {
  name: 'JsonResponseError';
  diagnosis: Diagnosis;
  url: string;
  status: number;
  contentType: string | null;
  /** The start of the body, not redacted. */
  excerpt: string;
  /** The transfer failed, or the status is 5xx, 408 or 429. Bad JSON comes back the same. */
  retryable: boolean;
}

const EXCERPT_LENGTH = 500;
const CONFIDENCES = ['exact', 'partial', 'guess'];

/** Reads a stream to its end or its failure. Unlike arrayBuffer(), it keeps what came before a failure. */
async function collect(response: Response): Promise<{ bytes: Uint8Array; failure?: unknown }> {
  const chunks: Uint8Array[] = [];
  const reader = response.body?.getReader();
  let failure: unknown;
  try {
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) chunks.push(next.value);
  } catch (error) {
    failure = error ?? new Error('The stream failed.');
  }
  return { bytes: new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer()), failure };
}

function toExchange(response: Response, bytes: Uint8Array, hasFailed: boolean): Exchange {
  const headers = Object.fromEntries(response.headers);
  // Across origins Content-Length shows and Content-Encoding does not, so the two cannot be compared.
  if (response.type === 'cors' && !hasFailed) delete headers['content-length'];
  const isShort = !headers['content-encoding'] && bytes.length < (declaredLength(headers) ?? 0);
  const networkError = hasFailed ? (isShort ? 'CONTENT_LENGTH_MISMATCH' : 'the body’s stream failed') : undefined;
  return {
    request: { url: response.url },
    response: { status: response.status, headers, body: bytes, networkError },
    // A Response tells that it was redirected, but not from where or with which status.
    redirects: response.redirected ? [{ url: '', status: 0 }] : undefined,
    page: { readAs: 'response.json()' },
  };
}

/** Like `response.json()`, but its error says what is wrong with the response and why. */
export async function readJson<T = unknown>(response: Response, options: ReadJsonOptions = {}): Promise<T> {
  if (typeof response?.arrayBuffer !== 'function')
    throw new TypeError('readJson() takes the Response of an awaited fetch().');
  const isUsed = response.bodyUsed;
  const { bytes, failure } = isUsed ? { bytes: new Uint8Array(), failure: undefined } : await collect(response);
  // The caller's own abort or time-out is not a fault to diagnose.
  if (/^(?:Abort|Timeout)Error$/.test((failure as Error | undefined)?.name ?? '')) throw failure;
  let cause = failure;
  try {
    if (!failure && !isUsed) return JSON.parse(new TextDecoder().decode(bytes)) as T;
  } catch (error) {
    cause = error;
  }

  const exchange = toExchange(response, bytes, failure !== undefined);
  const diagnosis = diagnose(
    isUsed ? { ...exchange, response: { ...exchange.response, body: null }, page: { readTwice: true } } : exchange,
  );
  const { repair, findings } = diagnosis;
  if (repair && CONFIDENCES.indexOf(repair.confidence) <= CONFIDENCES.indexOf(options.repair ?? ''))
    return JSON.parse(repair.text) as T;
  const { url, status } = response;
  const source = [status, url.split(/[?#]/)[0]].filter(Boolean).join(' ');
  const [root] = findings;
  const message = `${source}: ${root?.message ?? cause}${root?.cause ? `\nCause: ${root.cause}` : ''}`;
  throw Object.assign(new Error(message, { cause }), {
    name: 'JsonResponseError' as const,
    diagnosis,
    url,
    status,
    contentType: response.headers.get('content-type'),
    excerpt: rawText(bytes.subarray(0, EXCERPT_LENGTH * 4)).slice(0, EXCERPT_LENGTH),
    retryable: failure !== undefined || (!isUsed && (status >= 500 || status === 408 || status === 429)),
  }) satisfies JsonResponseError;
}
