import type { Row } from '../../capture/row.ts';
import { ToolButton } from '../parts/icon.tsx';
import { TABS, type Tab, usePanel } from '../state/panel.ts';
import { DiagnosisTab } from './diagnosis.tsx';
import { EndpointTab } from './endpoint.tsx';
import { HeadersTab } from './headers.tsx';
import { RawTab } from './raw.tsx';
import { RepairedTab } from './repaired.tsx';

const VIEWS = {
  Diagnosis: DiagnosisTab,
  Raw: RawTab,
  Repaired: RepairedTab,
  Headers: HeadersTab,
  Endpoint: EndpointTab,
};

export function Detail({ row }: { row: Row }) {
  const { tab, select } = usePanel();
  const View = VIEWS[tab.value];

  function onKeyDown({ key }: KeyboardEvent): void {
    const index = TABS.indexOf(tab.value);
    const target = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[key];
    if (target === undefined) return;
    select(row.id, TABS.at(target % TABS.length) as Tab);
    document.getElementById(`tab-${tab.value}`)?.focus();
  }

  return (
    <div class="pane detail">
      <div class="tabs">
        <ToolButton icon="close" label="Close the details" onClick={() => select(undefined)} />
        <div role="tablist" aria-label="Details" onKeyDown={onKeyDown}>
          {TABS.map((name) => (
            <button
              key={name}
              type="button"
              role="tab"
              id={`tab-${name}`}
              aria-selected={name === tab.value}
              tabIndex={name === tab.value ? 0 : -1}
              onClick={() => select(row.id, name)}
            >
              {name}
            </button>
          ))}
        </div>
      </div>
      <div role="tabpanel" class="pane" aria-labelledby={`tab-${tab.value}`}>
        <View key={row.id} row={row} />
      </div>
    </div>
  );
}
