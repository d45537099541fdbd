import { matchAt } from '../../json/chars.ts';
import type { Span } from '../../json/position.ts';
import { isSecretName, SECRET_HINT } from './names.ts';

/** A secret in a text. `what` names it for the list of what was hidden. */
export interface Secret extends Span {
  what: string;
  /** It stands without quotes, as a number in JSON does. */
  isBare?: boolean;
}

/** Each pattern's first group, or else all of it, is a secret by its look alone. Each also matches one that is cut. */
const LOOKS: [what: string, pattern: RegExp][] = [
  ['JWTs', /(?<![\w-])(?:eyJ[\w-]{6,4000}\.[\w-]*(?:\.[\w-]*){0,3}|eyJ(?:hbGci|0eXAi|raWQi)[\w-]*)/dg],
  ['bearer tokens', /\b(?:Bearer (?=[\w.~+/-]{0,40}[\d_.-])|Basic (?=[A-Za-z+/]{0,60}[\d=]))([\w.~+/=-]{8,})/dg],
  [
    'API keys',
    /\b(?:[sr]k[-_](?:live|test|proj|ant)[-_]|sk-(?=\w{20})|gh[pousr]_|github_pat_|glpat-|xox[abprs]-|AKIA|ASIA(?=[A-Z\d]{16})|AIza)[\w-]{6,}/dg,
  ],
  [
    'form tokens',
    /\b(?:value|content)=["']([^"'<>]{1,2000})["'][^<>]{0,120}?\bname=["'][\w-]{0,40}(?:token|[cx]srf|secret|password|nonce)/dgi,
  ],
  ['private keys', /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----([^-"]+)/dg],
  ['passwords in URLs', /:\\?\/\\?\/[^\s/:@"']{0,100}:([^\s/@"']{1,200})@/dg],
];

const NAME_CHARACTER = /[\w.$-]/;
const QUOTE = String.raw`(?:\\{0,7}["'“”‘’]|&quot;|%22)`;
/** What leads from a name to its value: in JSON, forms, URLs, PHP dumps, HTML inputs, name-value pairs, multipart and XML. */
const TO_VALUE = new RegExp(
  [
    String.raw`${QUOTE}\s{0,4},\s{0,40}${QUOTE}value${QUOTE}\s{0,4}:\s{0,4}`,
    String.raw`${QUOTE}?(?:\]|%5D)?\s{0,40}(?:=>|=&gt;|[:=]|%3[AD])\s{0,200}(?:string\(\d+\) )?`,
    String.raw`["'][^<>]{0,120}?\s(?:value|content)=`,
    String.raw`"\r?\n\r?\n`,
    '" {1,4}(?=")',
    '>',
  ].join('|'),
  'iy',
);
const OPENING_QUOTE = new RegExp(`[ub]?${QUOTE}`, 'y');
const INNER_VALUE = /"[^"\\]*(?:\\[\s\S][^"\\]*){0,500}(?:"|$)|'[^']*(?:'|$)|-?\d[\d.]*|[[\]{}]/g;

/** Every secret in a text, in order and without overlap. The text may be broken, or end in the middle of one. */
export function findSecrets(text: string): Secret[] {
  const found = namedSecrets(text);
  for (const [what, pattern] of LOOKS) {
    for (const { indices = [] } of text.matchAll(pattern)) {
      const [start, end] = (indices[1] ?? indices[0]) as [number, number];
      found.push({ start, end, what });
    }
  }
  return merged(found);
}

export function merged(secrets: Secret[]): Secret[] {
  const result: Secret[] = [];
  for (const secret of secrets.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && secret.start < last.end) last.end = Math.max(last.end, secret.end);
    else if (secret.end > secret.start) result.push({ ...secret });
  }
  return result;
}

function namedSecrets(text: string): Secret[] {
  const secrets: Secret[] = [];
  const hint = new RegExp(SECRET_HINT);
  for (let found = hint.exec(text); found; found = hint.exec(text)) {
    let start = found.index;
    while (start > found.index - 60 && NAME_CHARACTER.test(text.charAt(start - 1))) start--;
    // In an encoded URL, the two digits after a percent sign are not part of the name.
    if (text.charAt(start - 1) === '%') start = Math.min(found.index, start + 2);
    const end = found.index + matchAt(/[\w.$-]{1,80}/y, text, found.index).length;
    hint.lastIndex = end;
    const lead = matchAt(TO_VALUE, text, end);
    const before = text.charAt(start - 1);
    const name = text.slice(start, end);
    if (!lead || (lead === '>' && before !== '<') || !isSecretName(name, /[?&#]/.test(before) ? 'query' : 'other'))
      continue;
    hint.lastIndex = Math.max(end, readValue(text, end + lead.length, lead, `values of "${name}"`, secrets));
  }
  return secrets;
}

/** Adds the secrets in the value at `at`, and returns where it ends. */
function readValue(text: string, at: number, lead: string, what: string, secrets: Secret[]): number {
  const opening = matchAt(OPENING_QUOTE, text, at);
  if (opening) {
    const start = at + opening.length;
    const end = endOfQuoted(text, start, opening.replace(/^[ub]/, ''));
    secrets.push({ start, end, what });
    return end;
  }
  if (/[[{]/.test(text.charAt(at)) && !text.startsWith('[hidden]', at)) return readContainer(text, at, what, secrets);
  const isInUrl = /^(?:\]|%5D)?(?:=|%3D)$/i.test(lead);
  const isJsonKey = /^\\*["']/.test(lead) && lead.includes(':');
  const bare = matchAt(
    isInUrl ? /[^\s&#;"'<>\\]*/y : isJsonKey ? /[^\r\n,}\]]*/y : /[^\r\n"<\\]*/y,
    text,
    at,
  ).trimEnd();
  if (!/^(?:true|false|null|none|undefined|\[hidden\]?)$/i.test(bare))
    secrets.push({ start: at, end: at + bare.length, what, isBare: isJsonKey });
  return at + bare.length;
}

/** A quote ends the value only where something can follow a value, so an unescaped one inside does not. */
function endOfQuoted(text: string, from: number, opening: string): number {
  const quote = opening === '“' ? '”' : opening === '‘' ? '’' : opening;
  for (let at = text.indexOf(quote, from); at >= 0; at = text.indexOf(quote, at + 1)) {
    let backslashes = 0;
    while (at - backslashes > from && text.charAt(at - backslashes - 1) === '\\') backslashes++;
    const isEscaped = quote.length === 1 ? backslashes % 2 === 1 : backslashes % 4 === 2;
    if (!isEscaped && /^(?:$|[\s,;)\]}>/<"%\\])/.test(text.charAt(at + quote.length))) return at;
  }
  return text.length;
}

function readContainer(text: string, at: number, what: string, secrets: Secret[]): number {
  let depth = 0;
  INNER_VALUE.lastIndex = at;
  for (let found = INNER_VALUE.exec(text); found; found = INNER_VALUE.exec(text)) {
    const [token] = found;
    const end = INNER_VALUE.lastIndex;
    if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') {
      if (--depth === 0) return end;
    } else if (!/^["']/.test(token)) secrets.push({ start: found.index, end, what, isBare: true });
    else if (!matchAt(/\s{0,4}:/y, text, end)) {
      secrets.push({
        start: found.index + 1,
        end: token.length > 1 && token.at(-1) === token[0] ? end - 1 : end,
        what,
      });
    }
  }
  return text.length;
}
