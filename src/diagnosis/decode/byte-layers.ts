import { decodeUtf8, rawText } from '../bytes.ts';
import { finding } from '../catalog.ts';
import type { Evidence } from '../evidence.ts';
import { tooLarge } from '../rules/limits.ts';
import type { Finding } from '../types.ts';
import { decodeLegacy, decodeWide, sniffWideEncoding } from './charsets.ts';
import { type Compression, inflate, sniffCompression } from './compression.ts';
import type { Layer } from './layer.ts';

/** The text inside the bytes, or the findings that say why there is none. */
export type Decoded = { text: string; layers: Layer[] } | { text?: undefined; findings: Finding[] };

const MAX_COMPRESSIONS = 3;

export function compressionFinding(format: Compression, { compression }: Evidence, isInner = false): Finding {
  if (compression || isInner) {
    return finding(
      'encoding/repeated-compression',
      'error',
      `The body is still ${format} data after one decompression: it was compressed twice.`,
      {
        cause:
          'Likely both the application and a server or proxy in front of it compress, and Content-Encoding names only one of them.',
        fix: 'Compress in one place only, or have the application set Content-Encoding so that the server leaves the body alone.',
        evidence: ['content-encoding'],
      },
    );
  }
  return finding(
    'encoding/undeclared-compression',
    'error',
    `The body is ${format}-compressed, and no Content-Encoding header says so.`,
    {
      cause:
        'Likely a compressed file is served as it is, or a proxy passed on the compressed bytes and dropped the header.',
      fix: `Send Content-Encoding: ${format} with these bytes (on object storage, set it in the object’s metadata), or send them uncompressed.`,
      evidence: ['content-encoding'],
    },
  );
}

export function decodeBytes(body: Uint8Array, evidence: Evidence): Decoded {
  const layers: Layer[] = [];
  let bytes = body;
  for (let format = sniffCompression(bytes); format; format = sniffCompression(bytes)) {
    layers.push({
      finding: compressionFinding(format, evidence, layers.length > 0),
      reason: `Decompressed ${format}`,
      confidence: 'exact',
    });
    const inflated = layers.length > MAX_COMPRESSIONS ? undefined : inflate(bytes, format);
    const findings = layers.map((layer) => layer.finding);
    if (inflated === 'too-large') return { findings: [...findings, tooLarge()] };
    if (!inflated) return { findings };
    bytes = inflated;
  }

  const wide = sniffWideEncoding(bytes);
  if (wide)
    return { text: decodeWide(bytes, wide), layers: [...layers, wideLayer(wide.toUpperCase(), bytes, evidence)] };
  const lenient = rawText(bytes);
  const strict = lenient.includes('\ufffd') ? decodeUtf8(bytes) : lenient;
  if (strict !== undefined || looksBinary(lenient)) return { text: lenient, layers };
  const { text, isDeclared } = decodeLegacy(bytes, evidence.charset);
  return { text, layers: [...layers, legacyLayer(isDeclared, evidence)] };
}

export function looksBinary(text: string): boolean {
  const head = text.slice(0, 1024).replace(/\0+$/, '');
  const controls = head.match(/[\x00-\x08\x0e-\x1a\x1c\x1d\x1f]/g)?.length ?? 0;
  const unreadable = head.match(/\ufffd/g)?.length ?? 0;
  return controls * 25 > head.length || (unreadable * 4 > head.length && !/^\s*[[{"<]/.test(head));
}

/** XHR's responseText honours a BOM and a declared charset, so a page that uses it reads such a body correctly. */
const readsAsDeclared = ({ exchange }: Evidence) => exchange.api === 'xhr' && exchange.page?.readAs !== 'responseType';

function wideLayer(name: string, bytes: Uint8Array, evidence: Evidence): Layer {
  const isReadable = readsAsDeclared(evidence) && name.startsWith('UTF-16') && (bytes[0] ?? 0) >= 0xfe;
  const message = `The body is ${name}. JSON on the web must be UTF-8, and response.json() reads it as nothing else.`;
  const details = {
    cause: 'Likely written by a Windows tool: PowerShell 5’s > and Out-File, or .NET’s Encoding.Unicode.',
    fix: 'Write it as UTF-8: Out-File -Encoding utf8, or new UTF8Encoding(false).',
  };
  return {
    finding: finding('encoding/utf-16', isReadable ? 'warning' : 'error', message, details),
    reason: `Decoded ${name}`,
    confidence: 'exact',
  };
}

function legacyLayer(isDeclared: boolean, evidence: Evidence): Layer {
  const name = isDeclared ? evidence.charset : 'Windows-1252 (Latin-1)';
  const message = 'The body is not valid UTF-8. response.json() turns each bad byte into U+FFFD, without an error.';
  const details = {
    cause: isDeclared
      ? `The server writes ${name} and says so, but response.json() ignores the charset.`
      : `Likely the text is in a legacy code page such as ${name}, from a database connection or a file.`,
    fix: 'Encode the response as UTF-8, and set the database connection’s charset to match (utf8mb4 in MySQL).',
    evidence: ['content-type'],
  };
  return {
    finding: finding(
      'encoding/legacy-charset',
      isDeclared && readsAsDeclared(evidence) ? 'info' : 'warning',
      message,
      details,
    ),
    reason: `Decoded as ${name}`,
    confidence: isDeclared ? 'exact' : 'guess',
  };
}
