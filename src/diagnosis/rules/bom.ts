import type { Locator } from '../../json/position.ts';
import { finding } from '../catalog.ts';
import type { Evidence } from '../evidence.ts';
import type { Finding } from '../types.ts';

export function countBoms(text: string): number {
  let count = 0;
  while (text.charCodeAt(count) === 0xfeff) count++;
  return count;
}

export function bomFinding(count: number, evidence: Evidence, locate: Locator): Finding {
  const details = {
    fix: 'Save the file as UTF-8 without a BOM. In PHP, check every included file; in .NET, use new UTF8Encoding(false).',
    range: locate({ start: 0, end: count }),
  };
  if (count > 1) {
    return finding(
      'encoding/repeated-bom',
      'error',
      `The body starts with ${count} byte order marks (BOM, U+FEFF). The browser strips only one.`,
      {
        cause: 'Likely several included source files were each saved with a BOM, and each printed it.',
        ...details,
      },
    );
  }
  // A bare string goes to JSON.parse as it is, with no decoder to strip the mark.
  const severity = evidence.isBare && typeof evidence.body === 'string' ? 'error' : 'warning';
  return finding(
    'encoding/bom',
    severity,
    'The body starts with a byte order mark (BOM, U+FEFF). response.json() strips it; JSON.parse and many other clients fail.',
    {
      cause: 'Likely the file, or a source file that the server includes, was saved as "UTF-8 with BOM".',
      ...details,
    },
  );
}
