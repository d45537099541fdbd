import { type Entry, HELD_LIMIT, type Journal } from './journal.ts';
import type { Parsing } from './parsing.ts';
import type { Patcher } from './patcher.ts';

const NEVER_JSON = /^(?:image|audio|video|font|model)\/|wasm|protobuf|grpc|pdf|zip/i;
const EVENT_STREAM_LIMIT = 4 * 1024 * 1024;

/** Reads a clone of each fetch response, which keeps the bytes that came before a failure. */
export function watchFetch(patcher: Patcher, journal: Journal, parsing: Parsing): void {
  /** Responses, their streams and their readers. */
  const entryOf = new WeakMap<object, Entry>();
  const { clone } = Response.prototype;
  const bodyOf = Object.getOwnPropertyDescriptor(Response.prototype, 'body')
    ?.get as () => ReadableStream<Uint8Array> | null;
  const { getReader } = ReadableStream.prototype;

  async function readAlong(entry: Entry, response: Response): Promise<void> {
    const type = response.headers.get('content-type') ?? '';
    const limit = type.includes('event-stream') ? EVENT_STREAM_LIMIT : HELD_LIMIT;
    if (
      NEVER_JSON.test(type) ||
      Number(response.headers.get('content-length')) > limit ||
      response.bodyUsed ||
      response.type.startsWith('opaque')
    ) {
      return journal.end(entry, 'left');
    }
    const stream = bodyOf.call(clone.call(response));
    const reader = stream && (getReader.call(stream) as ReadableStreamDefaultReader<Uint8Array>);
    entry.size = 0;
    entry.leave = () => {
      if (entry.ending) return;
      journal.end(entry, 'left');
      reader?.cancel().catch(() => undefined);
    };
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      if (entry.size + next.value.length > limit || !journal.hold(entry, next.value.length)) return entry.leave();
      entry.size += next.value.length;
      entry.chunks.push(next.value);
    }
    journal.end(entry, 'whole');
  }

  patcher.wrap(window, 'fetch', (fetch, _, [input, init]) => {
    const pending = fetch();
    const isRequest = input instanceof Request;
    if (typeof pending?.then !== 'function' || !(isRequest || typeof input === 'string' || input instanceof URL))
      return pending;
    const method = typeof init?.method === 'string' ? init.method : isRequest ? input.method : 'GET';
    const entry = journal.open(method, isRequest ? input.url : String(input));
    const signal: AbortSignal | undefined = init?.signal ?? (isRequest ? input.signal : undefined);
    // The page gets the derived promise, so a rejection that it leaves unhandled is still reported, once.
    return pending.then(
      (response: Response) => {
        entry.status = response?.status;
        if (response instanceof Response) entryOf.set(response, entry);
        readAlong(entry, response).catch(() => {
          journal.note(entry, { isAborted: signal?.aborted });
          journal.end(entry, entry.size === undefined ? 'left' : 'failed');
        });
        return response;
      },
      (error: unknown) => {
        journal.note(entry, { error: String(error), isAborted: signal?.aborted });
        journal.end(entry, 'left');
        throw error;
      },
    );
  });

  for (const name of ['json', 'text', 'arrayBuffer', 'blob', 'bytes', 'formData']) {
    patcher.wrap(Response.prototype, name, (read, response: Response) => {
      const entry = entryOf.get(response);
      if (!entry) return read();
      const readTwice = response.bodyUsed;
      if (name === 'json' || readTwice) entry.site = new Error();
      if (name === 'json') journal.note(entry, { readAs: 'response.json()' });
      return read().then(
        (value: unknown) => {
          if (name === 'json') parsing.noteValue(entry, value);
          if (name === 'text') noteText(entry, value as string);
          return value;
        },
        (error: unknown) => {
          if (name === 'json' || readTwice || !entry.use.error)
            journal.note(entry, { error: String(error), ...(readTwice && { readTwice }) });
          throw error;
        },
      );
    });
  }

  function noteText(entry: Entry, text: string): void {
    if (!entry.use.readAs) journal.note(entry, { readAs: 'text' });
    if (!journal.hold(entry, text.length)) return;
    entry.text = text;
    parsing.noteText(entry);
  }

  const inherit = (get: () => object | null, from: object) => {
    const result = get();
    const entry = entryOf.get(from);
    if (entry && result) entryOf.set(result, entry);
    return result;
  };
  patcher.wrap(Response.prototype, 'clone', inherit);
  patcher.wrap(Response.prototype, 'body', inherit);
  patcher.wrap(ReadableStream.prototype, 'getReader', inherit);

  // A clone would keep the connection open after the page cancels. Pipes and iterators can cancel unseen.
  const letGo = (act: () => unknown, from: object) => {
    entryOf.get(from)?.leave?.();
    return act();
  };
  for (const name of ['cancel', 'pipeTo', 'pipeThrough', 'tee', 'values', Symbol.asyncIterator])
    patcher.wrap(ReadableStream.prototype, name, letGo);
  for (const reader of [ReadableStreamDefaultReader, ReadableStreamBYOBReader])
    patcher.wrap(reader.prototype, 'cancel', letGo);
}
