import type { Finding, Kind, Severity } from './types.ts';

/** Every finding code, with its words for a list and its entry for the docs. The part before the slash is the kind. */
export const CATALOG = {
  'html/spa-fallback': [
    'HTML instead of JSON',
    'A single-page app’s index.html answered a path that nothing else serves.',
  ],
  'html/login-redirect': ['HTML instead of JSON', 'The call was redirected to a sign-in page.'],
  'html/login-page': ['HTML instead of JSON', 'A sign-in page answered the call directly.'],
  'html/redirect': ['HTML instead of JSON', 'The call was redirected to some other page.'],
  'html/csrf': ['HTML instead of JSON', 'The framework refused the call for want of a valid CSRF token.'],
  'html/challenge': ['HTML instead of JSON', 'A bot check answered in place of the API.'],
  'html/blocked': ['HTML instead of JSON', 'A firewall, filter or access rule refused the call.'],
  'html/tunnel': ['HTML instead of JSON', 'A tunnel’s warning or error page.'],
  'html/captive-portal': ['HTML instead of JSON', 'The local network’s own sign-in page.'],
  'html/gateway-error': ['HTML instead of JSON', 'A proxy, CDN or platform got no usable answer from the application.'],
  'html/request-too-large': ['HTML instead of JSON', 'The request’s body or headers are over a server’s limit.'],
  'html/not-found': ['HTML instead of JSON', 'No route matches the path or the method.'],
  'html/exception': ['HTML instead of JSON', 'The application threw, and its error page answered.'],
  'html/error-page': ['HTML instead of JSON', 'An error page of a server that has no more exact entry.'],
  'html/page': ['HTML instead of JSON', 'An ordinary page, or part of one, with a success status.'],

  'not-json/server-message': ['Text instead of JSON', 'A known gateway, platform or framework answered in plain text.'],
  'not-json/status-text': ['Text instead of JSON', 'The body is only the name of the status, such as `OK`.'],
  'not-json/text': ['Text instead of JSON', 'Plain text with no JSON document in it.'],
  'not-json/xml': ['XML instead of JSON', 'An XML error or document.'],
  'not-json/stringified': [
    'Value not serialised',
    '`[object Object]`, `undefined` or another language’s default text for a value.',
  ],
  'not-json/placeholder': [
    'Placeholder instead of JSON',
    'A Git LFS pointer, a symlink’s target or an unrendered template.',
  ],
  'not-json/source-code': ['Code instead of JSON', 'JavaScript, or server code that was sent instead of run.'],
  'not-json/binary': ['Binary data instead of JSON', 'An image, an archive, or bytes of no known format.'],
  'not-json/fragment': ['Start of the JSON is missing', 'The body begins in the middle of a document.'],
  'not-json/too-large': ['Too large to check', 'The body is over 128 MiB, before or after decompression.'],
  'not-json/too-deep': ['Nested too deeply', 'Brackets are nested more than 10,000 deep.'],

  'polluted/runtime-message': [
    'Server warning around the JSON',
    'A warning, notice or fatal error was printed into the body.',
  ],
  'polluted/debug-output': ['Debug output around the JSON', 'A dump, a log line or a debug toolbar.'],
  'polluted/cms-output': ['CMS output around the JSON', 'Text from WordPress, a plugin or a page cache.'],
  'polluted/markup': [
    'HTML around the JSON',
    'A comment, a script or a layout, added by a template, a host or a proxy.',
  ],
  'polluted/anti-hijacking': [
    'Guard prefix before the JSON',
    "A prefix such as `)]}'` that the client is meant to strip.",
  ],
  'polluted/script-wrapper': ['JSON wrapped in a script', 'JSONP, or an assignment to a variable.'],
  'polluted/markdown': ['Markdown around the JSON', 'A code fence, usually from a language model.'],
  'polluted/protocol': ['Protocol text in the body', 'HTTP headers, chunk sizes or multipart boundaries.'],
  'polluted/padding': ['Padding after the JSON', 'NUL bytes from a buffer that was sent whole.'],
  'polluted/text': ['Text around the JSON', 'Other text before or after the document.'],

  'truncated/connection-closed': ['Cut off: connection closed', 'The connection ended before the body did.'],
  'truncated/size-limit': [
    'Cut off at a size limit',
    'The body stops at the size of a common buffer, column or limit.',
  ],
  'truncated/timeout': ['Cut off by a time-out', 'The body stops after a round number of seconds.'],
  'truncated/exception': ['Cut off by a server error', 'An error was written into a response that had already begun.'],
  'truncated/cached-partial': ['Cut off: partial copy', 'A cache, or a range request, gave only a part of the body.'],
  'truncated/aborted': ['Cancelled by the page', 'The page aborted the call or navigated away. No server fault.'],
  'truncated/compressed-stream': ['Cut off: compressed stream', 'The compressed data ends early.'],
  'truncated/at-declared-length': [
    'Cut off at Content-Length',
    'The JSON ends early, exactly where Content-Length says the body ends.',
  ],
  'truncated/ends-early': ['Cut off: JSON ends early', 'The JSON is unfinished.'],
  'truncated/last-record': ['Cut off in the last record', 'An SSE or NDJSON stream ends inside a record.'],
  'truncated/always-same-size': ['Always cut at the same size', 'Across calls to one route, every cut is at one size.'],
  'truncated/always-same-time': [
    'Always cut at the same time',
    'Across calls to one route, every cut comes after the same time.',
  ],
  'truncated/varying-points': [
    'Cut at varying points',
    'Across calls to one route, the cuts share neither size nor time.',
  ],

  'length-mismatch/too-large': ['Content-Length too large', 'Fewer bytes arrived than the header declares.'],
  'length-mismatch/too-small': [
    'Content-Length too small',
    'The header counts characters, or is smaller than the body.',
  ],
  'length-mismatch/stray-bytes': ['Content-Length too small', 'The header leaves out stray bytes before the JSON.'],
  'length-mismatch/uncompressed-size': [
    'Content-Length ignores compression',
    'The header gives the size before compression.',
  ],

  'empty/body': ['Empty body', 'A success status with nothing to parse.'],
  'empty/error-status': ['Empty error response', 'An error status, or a gatekeeper’s header, with nothing to parse.'],
  'empty/no-content': ['Parsed a response without content', 'The page parsed a 204, a 304 or the answer to HEAD.'],
  'empty/already-read': ['Body read twice', 'The page read one response’s body a second time.'],

  'encoding/bom': ['Byte order mark', 'One UTF-8 BOM. `response.json()` strips it, and most other parsers fail.'],
  'encoding/repeated-bom': ['Several byte order marks', 'More BOMs than a browser strips.'],
  'encoding/utf-16': ['UTF-16 instead of UTF-8', 'The body is UTF-16 or UTF-32.'],
  'encoding/legacy-charset': ['Not UTF-8', 'The bytes are in a legacy code page.'],
  'encoding/mojibake': ['Garbled characters', 'UTF-8 was read as Windows-1252 and encoded again.'],
  'encoding/undeclared-compression': ['Compressed, but not declared', 'Compressed bytes with no Content-Encoding.'],
  'encoding/repeated-compression': ['Compressed twice', 'Still compressed after Content-Encoding was undone.'],
  'encoding/false-compression': ['Wrong Content-Encoding', 'The browser could not decompress the body.'],
  'encoding/base64': ['Base64 instead of JSON', 'The JSON is wrapped in base64.'],
  'encoding/url-escaped': ['URL-encoded JSON', 'The JSON is percent-encoded.'],
  'encoding/html-escaped': ['HTML-escaped JSON', 'The JSON’s quotes are HTML entities.'],

  'double-encoded/string': ['JSON encoded twice', 'The body is a JSON string that holds the real document.'],
  'double-encoded/escaped-quotes': ['JSON with escaped quotes', 'Every quote has a backslash before it.'],
  'double-encoded/quoted': ['JSON inside quotes', "The whole document is in quotes, or is Python’s `b'…'`."],
  'double-encoded/parsed-twice': ['Parsed twice by the page', 'The page passed an already parsed value to JSON.parse.'],

  'multiple-values/ndjson': ['One JSON value a line', 'NDJSON under a type that promises one value.'],
  'multiple-values/concatenated': ['Several JSON values', 'Values back to back.'],
  'multiple-values/event-stream': [
    'Event stream instead of JSON',
    'Server-sent events that are labelled or read as JSON.',
  ],

  'syntax/python-repr': ['Python repr instead of JSON', '`True`, `None`, tuples and Python’s quotes.'],
  'syntax/trailing-comma': ['Trailing comma', 'A comma with no value after it.'],
  'syntax/leading-comma': ['Leading comma', 'A comma with no value before it.'],
  'syntax/doubled-comma': ['Doubled comma', 'Two commas in a row.'],
  'syntax/missing-comma': ['Missing comma', 'Two members or items with no comma between them.'],
  'syntax/missing-colon': ['Missing colon', 'A key with no colon after it.'],
  'syntax/missing-value': ['Missing value', 'A key with no value.'],
  'syntax/mismatched-bracket': ['Mismatched bracket', '`]` closes `{`, or `}` closes `[`.'],
  'syntax/unclosed-bracket': ['Unclosed bracket', 'An object or array inside the document is never closed.'],
  'syntax/stray-bracket': ['Extra closing bracket', 'A bracket that closes nothing, or closes too early.'],
  'syntax/single-quotes': ['Single quotes', 'A string in single quotes or backticks.'],
  'syntax/curly-quotes': ['Curly quotes', 'A string in typographic quotes.'],
  'syntax/unescaped-quote': ['Unescaped quote', 'A double quote inside a string.'],
  'syntax/unclosed-string': ['Unclosed string', 'A string without its closing quote.'],
  'syntax/unquoted-key': ['Unquoted key', 'A key without double quotes.'],
  'syntax/unquoted-text': ['Unquoted text', 'A value that is bare text.'],
  'syntax/comment': ['Comment', 'A `//`, `/* */` or `#` comment.'],
  'syntax/undefined': ['undefined', 'JavaScript’s `undefined` as a value.'],
  'syntax/non-finite': ['NaN or Infinity', 'A number that JSON cannot hold.'],
  'syntax/bad-literal': ['Misspelled literal', '`TRUE`, `Null`, `nil` and the like.'],
  'syntax/bad-number': ['Bad number', '`+1`, `.5`, `5.`, `007`, `0x1F`, `1_000` and the like.'],
  'syntax/locale-number': ['Number in a locale’s format', 'A decimal comma, or grouped digits.'],
  'syntax/control-character': [
    'Raw control character',
    'A line break, tab or other control character inside a string.',
  ],
  'syntax/bad-escape': ['Bad escape', 'A backslash before a character that JSON does not escape.'],
  'syntax/windows-path': ['Unescaped backslashes', 'A Windows path with single backslashes.'],
  'syntax/invisible-character': ['Invisible character', 'A zero-width, no-break or control character between tokens.'],
  'syntax/unexpected-text': ['Unexpected text', 'Text that fits nowhere in JSON’s grammar.'],
  'syntax/page-parse-failed': [
    'Valid, but the page’s parse failed',
    'The response is sound, and the page still got an error.',
  ],

  'lossy/precision': ['Integer loses precision', 'An integer that a JavaScript number cannot hold exactly.'],
  'lossy/overflow': ['Number out of range', 'A number that parses to Infinity, or to 0.'],
  'lossy/duplicate-key': ['Duplicate key', 'An object has the same key twice.'],

  'request-body/not-json': ['Request body is not JSON', 'The request claims to be JSON and is not.'],
  'request-body/wrong-content-type': ['Request has the wrong Content-Type', 'The request is JSON under another type.'],
  'request-body/encoded-twice': ['Request body encoded twice', 'The request is a JSON string that holds JSON.'],

  'content-type/mislabelled': ['Wrong Content-Type', 'Good JSON under a type that is not JSON. A mild note.'],

  'network/failed': ['No response', 'The request failed before a response came.'],
  'network/cors': ['Likely blocked by CORS', 'A cross-origin call failed in the way that CORS refusals do.'],
  'network/blocked': ['Blocked in the browser', 'An extension or a browser policy stopped the request.'],
  'network/rate-limited': ['Rate limited', 'Status 429, with the wait that Retry-After asks for.'],
  'network/error-response': ['Error response', 'A well-formed JSON error. The JSON is healthy; its message is shown.'],
  'network/one-variant-fails': [
    'Fails on one variant only',
    'Across calls to one route, failures go with one value of a header.',
  ],
  'html/everywhere': ['Every endpoint turned to HTML', 'Several routes went from JSON to HTML together.'],

  'schema/mismatch': ['Breaks the contract', 'Valid JSON that does not fit the route’s JSON Schema.'],
} as const satisfies Record<`${Kind}/${string}`, readonly [label: string, entry: string]>;

export type Code = keyof typeof CATALOG;

export type Details = Partial<Omit<Finding, 'code' | 'kind' | 'severity' | 'message'>>;

export function finding(code: Code, severity: Severity, message: string, details: Details = {}): Finding {
  const given = Object.entries(details).filter(([, value]) => value !== undefined);
  const kind = code.slice(0, code.indexOf('/')) as Kind;
  return { code, kind, severity, label: CATALOG[code][0], message, ...Object.fromEntries(given) };
}
