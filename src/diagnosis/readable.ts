import { Parser } from 'htmlparser2';

export interface Readable {
  title: string;
  heading: string;
  /** What a reader would see, with a line for each block. */
  text: string;
}

const HIDDEN = new Set(['script', 'style', 'template', 'svg', 'title']);
const INLINE = new Set(['a', 'b', 'i', 'em', 'strong', 'span', 'code', 'font', 'small', 'u', 'abbr', 'cite']);
/** Debug pages put long styles first. The parser's cost grows with the square of unclosed tags, hence the second limit. */
const MAX_CHARACTERS = 400_000;
const MAX_TAGS = 6000;

/** The words of an HTML page, without a DOM: nothing runs and nothing loads. */
export function readHtml(html: string): Readable {
  const page = { title: '', heading: '', text: '' };
  let hiddenBy: string | undefined;
  let inHeading = false;
  let tags = 0;
  const parser: Parser = new Parser({
    onopentagname(name) {
      if (++tags > MAX_TAGS) parser.pause();
      if (HIDDEN.has(name)) hiddenBy ??= name;
      inHeading ||= /^h[12]$/.test(name) && !page.heading.trim();
      if (!INLINE.has(name)) page.text += '\n';
    },
    onclosetag(name) {
      if (name === hiddenBy) hiddenBy = undefined;
      if (/^h[12]$/.test(name)) inHeading = false;
      if (!INLINE.has(name)) page.text += '\n';
    },
    ontext(text) {
      if (hiddenBy === 'title') page.title += text;
      if (hiddenBy) return;
      page.text += text;
      if (inHeading) page.heading += text;
    },
  });
  parser.end(html.slice(0, MAX_CHARACTERS));
  const tidy = (line: string) => line.replace(/\s+/g, ' ').trim();
  const text = page.text.split('\n').map(tidy).filter(Boolean).join('\n');
  return { title: tidy(page.title), heading: tidy(page.heading), text };
}
