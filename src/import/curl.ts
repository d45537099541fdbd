import { fromBinaryString, toBinaryString } from '../diagnosis/bytes.ts';
import { declaredLength } from '../diagnosis/evidence.ts';
import type { Exchange, HeaderMap } from '../diagnosis/exchange.ts';
import { headerMap } from './har-entry.ts';
import { extendChain } from './redirects.ts';
import { undoContentEncoding } from './wire-body.ts';

const STATUS_LINE = /^\s{0,8}HTTP\/\d(?:\.\d)? (\d{3})([^\r\n]*)(?:\r*\n|\r|$)/;
const MAX_HEADER_BYTES = 262_144;

export const looksLikeCurlDump = (head: string): boolean => STATUS_LINE.test(head);

interface Block {
  status: number;
  reason: string;
  headers: HeaderMap;
  end: number;
}

function readBlock(bytes: Uint8Array, from: number): Block | undefined {
  const text = toBinaryString(bytes.subarray(from, from + MAX_HEADER_BYTES));
  const [line, status, reason = ''] = STATUS_LINE.exec(text) ?? [];
  if (!line) return undefined;
  const field = /([!#-'*+.\w^`|~-]+):[ \t]*([^\r\n]*)(?:\r*\n|\r|$)/y;
  const headers = [];
  let end = line.length;
  field.lastIndex = end;
  for (let found = field.exec(text); found; found = field.exec(text)) {
    headers.push({ name: found[1] as string, value: (found[2] as string).trim() });
    end = field.lastIndex;
  }
  end += /^(?:\r*\n|\r)/.exec(text.slice(end, end + 4))?.[0].length ?? 0;
  return { status: Number(status), reason, headers: headerMap(headers), end: from + end };
}

/** curl prints these, and then goes on to the answer. */
const isInterim = ({ status, reason, headers }: Block): boolean =>
  status < 200 ||
  status === 401 ||
  status === 407 ||
  (status === 200 && (/connection established/i.test(reason) || Object.keys(headers).length === 0));

/** An editor or a shell may have changed the line ends, or added or dropped the last one. */
function asReceived(body: Uint8Array, declared: number | undefined): Uint8Array {
  if (declared === undefined || body.length === declared) return body;
  const text = toBinaryString(body);
  const unix = text.replace(/\r\n?/g, '\n');
  const bare = [text, unix, unix.replaceAll('\n', '\r\n'), unix.replace(/(?<! ) +$/gm, '')].map((each) =>
    each.slice(0, each.trimEnd().length),
  );
  const forms = bare.flatMap((each) => (/[\]}>]$/.test(each) ? [each, `${each}\n`, `${each}\r\n`] : [each]));
  const match = [unix, ...forms].find((each) => each.length === declared);
  return match === undefined ? body : fromBinaryString(match);
}

/** The output of `curl -i`, with or without -L and --compressed. It names no request, so the URL is empty. */
export function readCurlDump(bytes: Uint8Array): Exchange {
  let chain: Exchange | undefined;
  let url = '';
  let block = readBlock(bytes, 0) as Block;
  const exchangeOf = ({ status, headers }: Block, facts: Pick<Exchange['response'], 'body'>): Exchange => {
    const exchange = { request: { url }, response: { status, headers, ...facts } };
    return chain ? extendChain(chain, exchange) : exchange;
  };

  for (let next = readBlock(bytes, block.end); next; next = readBlock(bytes, block.end)) {
    if (block.status >= 300 && block.status < 400 && block.headers.location) {
      chain = exchangeOf(block, { body: null });
      url = block.headers.location;
    } else if (!isInterim(block)) break;
    block = next;
  }
  const declared = declaredLength(block.headers);
  const sent = bytes.subarray(block.end);
  // curl -I and -D print the headers alone.
  if (sent.length === 0 && (declared ?? 0) > 0) return exchangeOf(block, { body: null });
  return exchangeOf(
    block,
    block.headers['content-encoding'] ? undoContentEncoding(sent, block.headers) : { body: asReceived(sent, declared) },
  );
}
