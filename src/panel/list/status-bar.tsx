import { grouped, plural } from '../../diagnosis/words.ts';
import { Icon } from '../parts/icon.tsx';
import { isRow } from '../state/list.ts';
import { usePanel } from '../state/panel.ts';

export function StatusBar() {
  const { rows, list, tapState, page, host } = usePanel();
  const shown = list.visible.value.filter(isRow).length;
  const count = (verdict: string) => rows.value.filter(({ diagnosis }) => diagnosis?.verdict === verdict).length;
  const [errors, warnings] = [count('error'), count('warning')];
  return (
    <div class="status-bar">
      <span>
        {shown < rows.value.length && `${grouped(shown)} / `}
        {plural(rows.value.length, 'request')}
      </span>
      <span>
        {errors > 0 && <Icon name="error" />}
        {plural(errors, 'error')}
      </span>
      <span>
        {warnings > 0 && <Icon name="warning" />}
        {plural(warnings, 'warning')}
      </span>
      {tapState.value === 'this-load' && page.value.url.startsWith('http') && (
        <span
          class="coverage"
          title="On this site, capture starts a moment after each load, and may miss the first calls"
        >
          <button type="button" class="link" onClick={host.reloadAndCapture}>
            Reload and capture
          </button>
          {host.allowSite && (
            <button type="button" class="link" onClick={host.allowSite}>
              Always on this site
            </button>
          )}
        </span>
      )}
    </div>
  );
}
