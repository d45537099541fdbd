import { useMemo, useRef, useState } from 'preact/hooks';
import type { Row } from '../../capture/row.ts';
import { rawText } from '../../diagnosis/bytes.ts';
import { grouped, plural } from '../../diagnosis/words.ts';
import type { Repair } from '../../json/edits.ts';
import { formatJson } from '../../json/format.ts';
import { CONFIDENCE_WORDS } from '../../report/outline.ts';
import { save } from '../files.ts';
import { fileStem } from '../format.ts';
import { Chips, Placeholder, Words } from '../parts/controls.tsx';
import { Icon, ToolButton } from '../parts/icon.tsx';
import { usePanel } from '../state/panel.ts';
import { Editor, type EditorHandle } from '../viewer/editor.tsx';
import { diffMarks } from '../viewer/marks.ts';
import { Tree } from '../viewer/tree.tsx';
import { MissingBody } from './missing-body.tsx';

const EDITS_LISTED = 100;
/** Formatting more than this takes a moment, so it waits to be asked for. */
const FORMATTED_AT_ONCE = 500_000;

function whyNoRepair({ diagnosis, exchange }: Row): string {
  const kinds = diagnosis?.findings.map(({ kind }) => kind) ?? [];
  if (kinds.includes('html'))
    return 'The body is a page, and holds no JSON to recover. The Diagnosis tab says who sent it.';
  if (exchange.response.body?.length === 0 || kinds.includes('empty'))
    return 'The body is empty, and a repair never makes data up.';
  if (kinds.includes('not-json')) return 'The body holds no JSON to recover, and a repair never makes data up.';
  return diagnosis?.verdict === 'ok'
    ? 'Nothing is wrong with this response.'
    : 'Nothing could be mended without making data up.';
}

function Edits({ repair, count, onPick }: { repair: Repair; count: number; onPick(offset: number): void }) {
  const listed = repair.edits.slice(0, EDITS_LISTED);
  return (
    <details class={`edits ${repair.confidence}`} open={count <= 4}>
      <summary>
        <Icon name={repair.confidence === 'exact' ? 'ok' : 'warning'} />
        <b>{CONFIDENCE_WORDS[repair.confidence]}</b> {plural(count, 'edit')}
      </summary>
      <ul>
        {listed.map(({ range: { start }, reason }, index) => (
          <li key={index}>
            <button type="button" class="link" title="Show in the diff" onClick={() => onPick(start.offset)}>
              {start.line}:{start.column}
            </button>
            <span>
              <Words text={reason} />
            </span>
          </li>
        ))}
        {count > listed.length && <li class="dim">and {grouped(count - listed.length)} more</li>}
      </ul>
    </details>
  );
}

function JsonViews({ row, raw, repair }: { row: Row; raw: string; repair: Repair }) {
  const { copy, settings } = usePanel();
  const { text, edits } = repair;
  const [view, setView] = useState(text.length > FORMATTED_AT_ONCE ? 'Text' : 'Formatted');
  const [picked, setPicked] = useState<number>();
  const editor = useRef<EditorHandle>(null);
  const shown = useMemo(() => (view === 'Formatted' ? formatJson(text) : text), [view, text]);
  const marks = useMemo(() => (view === 'Diff' ? diffMarks(edits) : undefined), [view, edits]);
  const common = { wrap: settings.value.wrap, isJson: true, handle: editor };
  const showEdit = (offset: number) => {
    setPicked(offset);
    setView('Diff');
  };
  return (
    <>
      <div class="toolbar wraps">
        <Chips
          label="Show as"
          options={['Formatted', 'Text', 'Tree', ...(edits.length > 0 ? ['Diff'] : [])]}
          value={view}
          onChange={setView}
        />
        <span class="grow" />
        <ToolButton
          icon="search"
          label="Search the body"
          disabled={view === 'Tree'}
          onClick={() => editor.current?.search()}
        />
        <ToolButton icon="copy" label="Copy repaired" onClick={() => copy('the repaired body', text)} />
        <ToolButton
          icon="save"
          label="Save repaired"
          onClick={() => save(`${fileStem(row)}.repaired.json`, text, 'application/json')}
        />
      </div>
      {edits.length > 0 ? (
        <Edits repair={repair} count={row.editCount ?? edits.length} onPick={showEdit} />
      ) : (
        <p class="banner">The body is valid JSON as it arrived, and needs no repair.</p>
      )}
      {view === 'Tree' && <Tree key={text} text={text} />}
      {view === 'Diff' && (
        <Editor
          label="Changes to the raw body"
          text={raw}
          marks={marks}
          reveal={picked ?? edits[0]?.range.start.offset}
          {...common}
        />
      )}
      {(view === 'Formatted' || view === 'Text') && <Editor label="Repaired body" text={shown} {...common} />}
    </>
  );
}

export function RepairedTab({ row }: { row: Row }) {
  const { body } = row.exchange.response;
  const raw = useMemo(() => rawText(body ?? ''), [body]);
  const asItIs = useMemo((): Repair => ({ text: raw, confidence: 'exact', edits: [] }), [raw]);
  if (body === null) return <MissingBody row={row} />;
  const repair = row.diagnosis?.repair ?? (row.outcome?.answeredJson ? asItIs : undefined);
  if (repair) return <JsonViews row={row} raw={raw} repair={repair} />;
  return (
    <Placeholder title="No repair">
      <p>{whyNoRepair(row)}</p>
    </Placeholder>
  );
}
