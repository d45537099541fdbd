import { type Evidence, isJsonType, mediaType, streamFormat } from './evidence.ts';
import { firstRequest, pathOf } from './exchange.ts';

/** Was JSON expected? `unknown` is a plain `fetch('/users')`: only the body can tell. */
export type Expectation = 'yes' | 'likely' | 'unknown' | 'no';

const NEVER_JSON_TYPE =
  /^(?:image|audio|video|font|model|multipart)\/|javascript|ecmascript|^text\/(?:css|csv|vtt|calendar|markdown|x-component|x-script)$|wasm|protobuf|grpc|[/+]proto$|msgpack|cbor|turbo-stream|mpegurl|dash\+xml|^application\/(?:pdf|zip|x-font|font-|vnd\.(?:ms-|openxml|apache\.arrow|mapbox))/;
const HTML_LIBRARY_HEADERS = [
  'hx-request',
  'turbo-frame',
  'x-turbo-request-id',
  'rsc',
  'next-action',
  'x-pjax',
  'x-up-version',
  'faces-request',
  'x-microsoftajax',
];
const API_PATH = /\.json$|\/(?:api|graphql|wp-json|rest|odata|trpc)(?:[/.]|$)/i;
/** Socket.IO and SockJS put framing of their own around JSON. */
const FRAMED_PROTOCOL = /[?&]EIO=\d|\/xhr(?:_streaming|_send)?(?:\?t=\d+)?$/;
const OTHER_FILE =
  /\.(?:html?|txt|md|csv|tsv|xml|svg|ya?ml|js|mjs|css|vue|tpl|hbs|glsl|po|ftl|properties|log|gz|zip|bin)$/i;

/** A 304 that has a body is the browser's cached copy, which is what the page got. */
export const hasNoContent = ({ method, status, body }: Evidence): boolean =>
  method === 'HEAD' ||
  method === 'OPTIONS' ||
  (status >= 100 && status < 200) ||
  status === 204 ||
  status === 205 ||
  (status === 304 && !body?.length);

/** Types whose bodies cannot matter, so that capture need not fetch them. */
export const isNeverJsonType = (type: string): boolean => NEVER_JSON_TYPE.test(type) && !isJsonType(type);

const acceptedTypes = ({ requestHeaders }: Evidence): string[] =>
  (requestHeaders.accept ?? '')
    .split(',')
    .map((item) => (item.split(';')[0] as string).trim().toLowerCase())
    .filter(Boolean);

export const acceptsText = (evidence: Evidence): boolean => acceptedTypes(evidence).includes('text/plain');

function isRuledOut(evidence: Evidence): boolean {
  const { status, type, requestHeaders, headers } = evidence;
  if (hasNoContent(evidence) || status === 206 || isNeverJsonType(type)) return true;
  // A redirect that was not followed has no body for the page.
  if (status >= 300 && status < 400 && headers.location) return true;
  if (isJsonType(type)) return false;
  if (/^attachment/i.test(headers['content-disposition'] ?? '') && !/json/i.test(headers['content-disposition'] ?? ''))
    return true;
  if (headers['x-vercel-ai-data-stream'] || (status < 400 && FRAMED_PROTOCOL.test(evidence.exchange.request.url)))
    return true;
  // Inertia names HTML in Accept, and wants JSON.
  if (requestHeaders['x-inertia']) return false;
  return (
    /html|turbo-stream|^image\//.test(acceptedTypes(evidence)[0] ?? '') ||
    HTML_LIBRARY_HEADERS.some((name) => name in requestHeaders)
  );
}

export function expectationOf(evidence: Evidence): Expectation {
  const { exchange, type, requestHeaders, isBare, path, status } = evidence;
  const readAs = exchange.page?.readAs;
  if (isBare || readAs === 'response.json()' || readAs === 'responseType') return 'yes';
  // Clients such as axios try JSON.parse on every text, and keep the text when it fails.
  if (readAs === 'JSON.parse' && acceptsText(evidence) && !isJsonType(type))
    return isRuledOut(evidence) ? 'no' : 'likely';
  if (readAs === 'JSON.parse') return isRuledOut(evidence) ? 'likely' : 'yes';
  if (isRuledOut(evidence)) return 'no';

  // A dump of a response alone has no URL. Whoever brings it here wanted JSON.
  if (firstRequest(exchange).url === '') return 'yes';
  const accepted = acceptedTypes(evidence);
  if (isJsonType(type) || streamFormat(type) || (accepted.length > 0 && accepted.every(isJsonType))) return 'yes';
  // jQuery's Accept for dataType: 'json'.
  if (requestHeaders.accept === 'application/json, text/javascript, */*; q=0.01') return 'yes';
  if (OTHER_FILE.test(path) && status < 400) return 'no';
  const paths = [...(exchange.redirects ?? []), exchange.request].map(({ url }) => pathOf(url));
  const sentJson = isJsonType(mediaType(requestHeaders['content-type']).type);
  const isLikely = isJsonType(accepted[0] ?? '') || paths.some((each) => API_PATH.test(each)) || sentJson;
  if (isLikely || exchange.routeAnsweredJson || requestHeaders['x-inertia']) return 'likely';
  // The page read it in another way and never parsed it, so it wanted what it got.
  return readAs && status < 400 ? 'no' : 'unknown';
}
