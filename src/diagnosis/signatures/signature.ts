import type { Code } from '../catalog.ts';
import type { Evidence } from '../evidence.ts';
import { snippet } from '../words.ts';

/** How one server's answer is recognised, and what it means. Every condition that is given must hold. */
export interface Signature {
  name: string;
  /** The code when the answer is HTML. In plain text it is `not-json/server-message`. */
  code: Extract<Code, `html/${string}`>;
  status?: readonly number[];
  header?: readonly [name: string, value: RegExp];
  body?: RegExp;
  /** Finds the message in the readable text. Its groups are joined. */
  detail?: RegExp;
  /** `{method}`, `{path}` and `{status}` are filled in. */
  cause: string;
  fix: string;
}

export function matches(signature: Signature, { status, headers }: Evidence, body: string): boolean {
  const { header } = signature;
  if (signature.status && !signature.status.includes(status)) return false;
  if (header && !(header[0] in headers && header[1].test(headers[header[0]] as string))) return false;
  return signature.body?.test(body) ?? true;
}

export function fillIn(template: string, { method, path, status }: Evidence): string {
  const values: Record<string, string> = {
    method: snippet(method, 20),
    path: snippet(path, 80),
    status: String(status),
  };
  return template.replace(/\{(method|path|status)\}/g, (_, name: string) => values[name] as string);
}
