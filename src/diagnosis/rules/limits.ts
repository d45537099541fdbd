import { MAX_DEPTH } from '../../json/cursor.ts';
import type { Range } from '../../json/position.ts';
import { finding } from '../catalog.ts';
import type { Finding } from '../types.ts';
import { grouped } from '../words.ts';

export const tooLarge = (): Finding =>
  finding('not-json/too-large', 'warning', 'The body is over the limit of 128 MiB, so it was not checked.', {
    fix: 'Page the data, or stream it as NDJSON.',
  });

export const tooDeep = (range: Range): Finding =>
  finding(
    'not-json/too-deep',
    'error',
    `Brackets are nested past the limit of ${grouped(MAX_DEPTH)}, so the rest was not checked.`,
    {
      cause: 'Likely a serialiser is following a circular reference.',
      fix: 'Break the cycle, or serialise ids in place of the objects that point back.',
      range,
    },
  );
