import { gzipSync } from 'node:zlib';
import { call, HTML_TYPE, JSON_TYPE, page, TEXT_TYPE, withLength } from './exchanges.ts';

export const DOC = '{"name":"Café","tags":["a","b"]}';
const CUT = '{"items":[{"id":1},{"id":2},{"na';
const html = (body, options = {}) => call(body, { headers: HTML_TYPE, ...options });
const text = (body, options = {}) => call(body, { headers: TEXT_TYPE, ...options });
const failed = (networkError, options = {}, response = {}) =>
  call(null, { ...options, response: { networkError: `net::${networkError}`, ...response } });
const post = (sentBody, type, status) =>
  call('{"error":"bad"}', { method: 'POST', status, sentBody, sent: { 'content-type': type } });
const from = (status, method) => ({ redirects: [{ url: 'https://app.test/api/plants', status, method }] });
const events = { headers: { 'content-type': 'text/event-stream' } };

/** The root code that an exchange gets, words that its findings have, and the repair (null: none is offered). */
export const EXAMPLES = [
  ['html/spa-fallback', html(page('App', '<script src="/main.js"></script>')), /index\.html/, null],
  [
    'html/login-redirect',
    html(page('Welcome'), { url: 'https://id.test/oauth2/authorize', ...from(302) }),
    /session/,
    null,
  ],
  ['html/login-page', html(page('Shop', '<input type="password">')), /sign-in page/, null],
  [
    'html/redirect',
    html(page('Shop', '<a href="/login">Log in</a>'), {
      url: 'https://app.test/',
      sent: { accept: '*/*' },
      ...from(302, 'POST'),
    }),
    /home page.*Accept/,
    null,
  ],
  [
    'html/not-found',
    html(page('Lost'), { status: 404, url: 'https://app.test/users', sent: { accept: '*/*' } }),
    /\/users/,
    null,
  ],
  [
    'html/error-page',
    html(page('Oops', '<h1>Oops</h1><p>The kettle is empty</p>'), { status: 500 }),
    /"Oops".*kettle is empty/,
    null,
  ],
  [
    'html/page',
    html(page('Users', '<p>Ada</p>'), { url: 'https://app.test/users', sent: { accept: '*/*' } }),
    /"Users"/,
    null,
  ],
  ['html/page', call(page('Typed as JSON', '<p>x</p>')), /Typed as JSON/, null],

  ['not-json/server-message', text('no healthy upstream', { status: 503 }), /Envoy/, null],
  ['not-json/status-text', text('Created', { status: 201 }), /sendStatus/, null],
  ['not-json/text', call('saved it'), /"saved it"/, null],
  ['not-json/text', text('Invalid payload {"a":1} was rejected by the validator', { status: 400 }), /rejected/, null],
  [
    'not-json/xml',
    call('<?xml version="1.0"?><Error><Code>NoSuchKey</Code><Message>No key.</Message></Error>', { status: 404 }),
    /NoSuchKey: No key.*S3/,
    null,
  ],
  ['not-json/stringified', call('undefined'), /undefined/, null],
  ['not-json/placeholder', call('version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 9'), /LFS/, null],
  ['not-json/source-code', call('import x from "y";\nconst a = {"b":1};\nrun(a);'), /JavaScript/, null],
  ['not-json/binary', call(Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\r', 'latin1')), /PNG/, null],
  ['not-json/fragment', call('e":"x"},{"id":2,"n":"y"}],"total":3}'), /middle/, null],
  ['not-json/too-large', call(new Uint8Array(128 * 1024 * 1024 + 1)), /128 MiB/, null],
  ['not-json/too-deep', call('['.repeat(10_001)), /10,000/, null],

  [
    'polluted/runtime-message',
    html(`<br />\n<b>Warning</b>:  Undefined array key "x" in <b>/a.php</b> on line <b>3</b><br />\n${DOC}`),
    /\/a\.php on line 3.*display_errors/,
    DOC,
  ],
  [
    'polluted/runtime-message',
    html('<br />\n<b>Notice</b>:  x in <b>/a.php</b> on line <b>3</b><br />\ntrue'),
    /PHP/,
    'true',
  ],
  [
    'polluted/runtime-message',
    html(`Warning: x in /a.php on line 3\n${DOC}`, { url: 'https://app.test/a.php', sent: { accept: '*/*' } }),
    /PHP/,
    DOC,
  ],
  ['polluted/debug-output', call(`string(2) "hi"\n${DOC}`), /var_dump/, DOC],
  ['polluted/cms-output', call(`${DOC}<!-- Page cached by LiteSpeed -->`), /cache plugin/, DOC],
  ['polluted/markup', html(`<html><body>${DOC}</body></html>`), /layout/, DOC],
  ['polluted/anti-hijacking', call(`while(1);${DOC}`), /XSSI/, DOC],
  ['polluted/script-wrapper', call(`cb(${DOC});`), /JSONP/, DOC],
  ['polluted/markdown', call(`\`\`\`json\n${DOC}\n\`\`\``), /fence/, DOC],
  ['polluted/protocol', call(`10\r\n{"name":"Café",\r\n11\r\n"tags":["a","b"]}\r\n0\r\n\r\n`), /chunk/, DOC],
  ['polluted/padding', call(`${DOC}\0\0\0\0`), /NUL/, DOC],
  ['polluted/text', call(`hello${DOC}`), /"hello"/, DOC],

  [
    'truncated/connection-closed',
    failed('ERR_INCOMPLETE_CHUNKED_ENCODING', {}, { decodedBytes: 700 }),
    /last chunk, after 700 bytes/,
    null,
  ],
  ['truncated/connection-closed', failed('ERR_INCOMPLETE_CHUNKED_ENCODING', {}, { body: DOC }), /JSON is whole/, DOC],
  ['truncated/size-limit', call(`["${'x'.repeat(8190)}`), /8,192 bytes.*8 KiB/],
  ['truncated/timeout', call(CUT, { durationMs: 30_040 }), /30 s time-out/],
  [
    'truncated/exception',
    call(`${CUT}<br />\n<b>Fatal error</b>:  Allowed memory size exhausted in <b>a.php</b> on line <b>9</b><br />`),
    /Allowed memory/,
    '{"items":[{"id":1},{"id":2},{}]}',
  ],
  [
    'truncated/exception',
    call('{"items":[{"id":1},{"n":{"timestamp":1,"status":500,"error":"Internal Server Error","path":"/x"}'),
    /exception/,
    '{"items":[{"id":1},{}]}',
  ],
  [
    'truncated/exception',
    call('[{"id":1},{"id":2}{"error":"database went away"}'),
    /database went away/,
    '[{"id":1},{"id":2}]',
  ],
  [
    'truncated/exception',
    call(
      '{"rows":[1,2,<br />\n<b>Fatal error</b>:  Uncaught Error in a.php:1\nStack trace:\n#0 {main}\n  thrown in <b>a.php</b> on line <b>1</b><br />',
    ),
    /Uncaught/,
    '{"rows":[1,2]}',
  ],
  ['truncated/cached-partial', call(CUT, { headers: { ...JSON_TYPE, 'x-cache': 'HIT' } }), /cache/],
  ['truncated/aborted', failed('ERR_ABORTED', {}, { body: CUT }), /no server fault/],
  ['truncated/compressed-stream', call(CUT, { headers: withLength(30, { 'content-encoding': 'gzip' }) }), /gzip/],
  ['truncated/at-declared-length', call(CUT, { headers: withLength(CUT.length) }), /Content-Length is too small/],
  ['truncated/ends-early', call(CUT), /after 2 whole items/],
  ['truncated/last-record', call('data: {"a":1}\n\ndata: {"a":', events), /1 whole record/, '[{"a":1}]'],
  [
    'truncated/last-record',
    call('{"a":1}\n{"a":2}\n{"a', { headers: { 'content-type': 'application/x-ndjson' } }),
    /2 whole records/,
    '[{"a":1},{"a":2}]',
  ],

  [
    'length-mismatch/too-large',
    failed('ERR_CONTENT_LENGTH_MISMATCH', { headers: withLength(77) }, { decodedBytes: 40 }),
    /40 of the 77/,
    null,
  ],
  ['length-mismatch/too-large', call(DOC, { headers: withLength(99) }), /header is wrong/, DOC],
  [
    'length-mismatch/too-small',
    call(Buffer.from(DOC).subarray(0, DOC.length), { headers: withLength(DOC.length) }),
    /characters instead of bytes/,
    DOC,
  ],
  [
    'length-mismatch/stray-bytes',
    call('\n\n{"a":[1,"b"', { headers: withLength(13) }),
    /2 stray bytes/,
    '{"a":[1,"b"]}',
  ],
  [
    'length-mismatch/uncompressed-size',
    call(DOC, { headers: withLength(33, { 'content-encoding': 'gzip' }), response: { wireBytes: 51 } }),
    /uncompressed/,
  ],

  ['empty/body', call(''), /204/, null],
  ['empty/error-status', text('', { status: 500 }), /proxy/, null],
  ['empty/error-status', call('', { status: 202, headers: { 'x-amzn-waf-action': 'challenge' } }), /AWS WAF/, null],
  ['empty/no-content', call('', { status: 204, page: { readAs: 'response.json()' } }), /204/, null],
  ['empty/already-read', call(DOC, { page: { readTwice: true } }), /clone/, null],

  ['encoding/bom', call(Buffer.from(`\ufeff${DOC}`)), /BOM/, DOC],
  ['encoding/repeated-bom', call(`\ufeff\ufeff${DOC}`), /2 byte order marks/, DOC],
  ['encoding/utf-16', call(Buffer.from(DOC, 'utf16le').swap16()), /UTF-16BE/, DOC],
  ['encoding/legacy-charset', call(Buffer.from('["\x93hi\x94 \x80"]', 'latin1')), /1252/, '["“hi” €"]'],
  [
    'encoding/legacy-charset',
    call(Buffer.from('["\xe4\xe0"]', 'latin1'), {
      headers: { 'content-type': 'application/json; charset=windows-1251' },
    }),
    /1251/,
    '["да"]',
  ],
  ['encoding/mojibake', call(Buffer.from(DOC).toString('latin1')), /"Ã©" stands for "é"/, DOC],
  ['encoding/mojibake', call('["Caf\\u00c3\\u00a9","it\\u00e2\\u20ac\\u2122s"]'), /garbled/, '["Café","it’s"]'],
  ['encoding/undeclared-compression', call(gzipSync(DOC)), /Content-Encoding: gzip/, DOC],
  ['encoding/undeclared-compression', call(gzipSync(Buffer.alloc(140 * 1024 * 1024))), /128 MiB/, null],
  [
    'encoding/repeated-compression',
    call(gzipSync(DOC), { headers: { ...JSON_TYPE, 'content-encoding': 'gzip' } }),
    /twice/,
    DOC,
  ],
  [
    'encoding/false-compression',
    failed('ERR_CONTENT_DECODING_FAILED', { headers: { ...JSON_TYPE, 'content-encoding': 'br' } }),
    /Content-Encoding: br/,
    null,
  ],
  ['encoding/base64', call(gzipSync(DOC).toString('base64')), /base64/, DOC],
  ['encoding/url-escaped', call(encodeURIComponent(DOC)), /URL/, DOC],
  ['encoding/html-escaped', call(DOC.replaceAll('"', '&quot;')), /template/, DOC],

  ['double-encoded/string', call(JSON.stringify(JSON.stringify(DOC))), /3 times/, DOC],
  ['double-encoded/string', call(JSON.stringify(DOC), { status: 304, headers: withLength(0) }), /twice/, DOC],
  ['double-encoded/escaped-quotes', call(DOC.replaceAll('"', '\\"')), /backslash/, DOC],
  ['double-encoded/quoted', call(`b'${DOC.replace('é', '\\xc3\\xa9')}'`), /bytes in Python/, DOC],
  ['double-encoded/quoted', call(`"${DOC}"`), /inside quotes/, DOC],
  ['encoding/mojibake', call(Buffer.from(`\ufeff${DOC}`).toString('latin1')), /BOM/, DOC],
  ['polluted/script-wrapper', call(`(${DOC});`), /JSONP/, DOC],
  ['syntax/unquoted-key', call('{:id=>1, "n"=>nil}'), /Ruby/, '{"id":1,"n":null}'],
  ['not-json/stringified', call('[{id=1, name=Fern, tall}]'), /toString/, null],
  ['multiple-values/concatenated', call(`${DOC}{"d":null}`), /ASP\.NET/],
  ['html/login-page', html('<script>location.href="/login"</script>'), /session/, null],
  [
    'length-mismatch/too-large',
    failed('ERR_CONTENT_LENGTH_MISMATCH', { headers: withLength(77), durationMs: 60_010 }),
    /time-out of 60 s/,
    null,
  ],
  ['double-encoded/parsed-twice', call(DOC, { page: { parsedTwice: true } }), /extra JSON\.parse/, null],

  ['multiple-values/ndjson', call('{"a":1}\n{"a":2}\n'), /NDJSON/, '[{"a":1},{"a":2}]'],
  ['multiple-values/concatenated', call('[1][2]'), /back to back/, '[[1],[2]]'],
  ['multiple-values/event-stream', call('data: {"a":1}\n\ndata: [DONE]\n\n'), /server-sent/, '[{"a":1}]'],
  [
    'syntax/non-finite',
    call('data: {"a":1}\n\ndata: {"a":NaN}\n\n', events),
    /Record 2.*line 3, column 12/,
    '[{"a":1},{"a":null}]',
  ],
  [
    'syntax/page-parse-failed',
    call(DOC, { page: { readAs: 'JSON.parse', error: 'SyntaxError: x' } }),
    /SyntaxError: x/,
    null,
  ],

  ['lossy/precision', call('[9007199254740993]'), /parses to 9007199254740992/, null],
  ['lossy/overflow', call('[1e400]'), /Infinity/, null],
  ['lossy/duplicate-key', call('{"a":1,"a":2}'), /last value/, null],

  ['request-body/not-json', post('a=1&b=2', 'application/json', 400), /form-encoded/],
  ['request-body/wrong-content-type', post('{"a":1}', 'text/plain;charset=UTF-8', 415), /text\/plain/],
  ['request-body/encoded-twice', post(JSON.stringify(DOC), 'application/json', 400), /twice/],
  ['content-type/mislabelled', html(DOC), /text\/html/, null],

  ['network/failed', failed('ERR_CONNECTION_REFUSED', { status: 0 }), /nothing listens/, null],
  ['network/cors', failed('ERR_FAILED', { status: 0, sent: { origin: 'https://other.test' } }), /CORS/, null],
  ['network/blocked', failed('ERR_BLOCKED_BY_CLIENT', { status: 0 }), /ad blocker/, null],
  [
    'network/rate-limited',
    call('{}', { status: 429, headers: { ...JSON_TYPE, 'retry-after': '30' } }),
    /wait 30 s/,
    null,
  ],
  ['network/error-response', call('{"errors":[{"message":"No such plant"}]}', { status: 404 }), /No such plant/, null],
];

const plain = { url: 'https://app.test/thing', sent: { accept: '*/*' } };

/** Traffic that looks like a fault and is none. */
export const NEAR_MISSES = {
  'gzip, with its compressed length': call(DOC, {
    headers: withLength(20, { 'content-encoding': 'gzip' }),
    response: { wireBytes: 20 },
  }),
  'brotli with no known wire size': call(DOC, { headers: withLength(20, { 'content-encoding': 'br' }) }),
  'multi-byte text': call(DOC, { headers: withLength(Buffer.byteLength(DOC)) }),
  'a stale length from a service worker': call(DOC, {
    headers: withLength(5),
    response: { servedFrom: 'service-worker' },
  }),
  204: call('', { status: 204, response: { networkError: 'net::ERR_ABORTED' } }),
  304: call(null, { status: 304, headers: withLength(500) }),
  206: call(CUT, { status: 206 }),
  HEAD: call('', { method: 'HEAD', headers: withLength(500) }),
  'a write acknowledged with nothing': call('', { method: 'POST', status: 201, headers: {} }),
  'an empty beacon answer': call('', { ...plain, method: 'POST', headers: {} }),
  'a redirect that was not followed': html('<a href="/x">Found</a>', { status: 302, headers: { location: '/x' } }),
  'HTML asked for by Accept': html(page('x'), { sent: { accept: 'text/html' } }),
  'HTML for htmx': html(page('x'), { sent: { 'hx-request': 'true' } }),
  'an RSC payload': call('0:["$","div"]\n1:{}', { headers: { 'content-type': 'text/x-component' } }),
  'an HTML fragment by plain fetch': html('<li>Fern</li>', plain),
  'an .html template': html(page('x'), { url: 'https://app.test/views/card.html' }),
  'a page read as text': html(page('x'), { ...plain, page: { readAs: 'text' } }),
  'plain text by plain fetch': text('pong', plain),
  'a log by plain fetch': text('[info] started {"port":80} and ready to serve\n[info] done', plain),
  'a number of words by plain fetch': text('1 2 3', plain),
  'a gzip download': call(gzipSync('a,b'), { ...plain, headers: { 'content-type': 'application/gzip' } }),
  'a download from an API path': call(Buffer.from('PK\x03\x04\0\0'), {
    headers: { 'content-type': 'application/octet-stream' },
  }),
  CSV: call('a,b\n1,2', { headers: { 'content-type': 'text/csv' } }),
  'HTML inside a string': call('{"html":"<!doctype html><html>Fatal error: x on line 1"}'),
  'a base64 cursor as a string': call('"eyJhIjoxfQ=="'),
  'Portuguese capitals': call('["NÃO","«IRMÃ»","São Paulo","Åland"]'),
  'events of plain text': call('data: {\n\ndata: "a\n\ndata: [1\n\n: ping\n\n', events),
  'an event over two lines': call('data: {"a":\ndata: 1}\n\n', events),
  'JSON sequences': call('\x1e{"a":1}\n\x1e{"a":2}\n', { headers: { 'content-type': 'application/json-seq' } }),
  'a status text for a client that accepts text': text('Created', { method: 'POST', status: 201 }),
  'CSV that a lenient client tried to parse': call('a,b', {
    headers: { 'content-type': 'text/csv' },
    page: { readAs: 'JSON.parse', error: 'SyntaxError' },
  }),
  'text that the page asked for under /api/': text('Read me', { sent: { accept: '*/*' }, page: { readAs: 'text' } }),
  'a .jsonl file': call('{"a":1}\n{"a":2}\n', { url: 'https://app.test/data.jsonl', headers: {} }),
  'NDJSON that the page reads as a stream': call('{"a":1}\n{"a":2}\n', { page: { readAs: 'stream' } }),
  'Socket.IO polling': text('0{"sid":"a","upgrades":[]}', { ...plain, url: 'https://app.test/socket.io/?EIO=4' }),
  'a guard prefix that the page strips': text(`)]}'\n${DOC}`, { ...plain, page: { readAs: 'text' } }),
  'a beacon of JSON as text': post('{"a":1}', 'text/plain', 200),
  'a bulk request': post('{"a":1}\n{"a":2}\n', 'application/json', 200),
  'a JSON error': call('{"title":"No","status":500}', {
    status: 500,
    headers: { 'content-type': 'application/problem+json' },
  }),
  'an abort': failed('ERR_ABORTED', { status: 0 }),
};
