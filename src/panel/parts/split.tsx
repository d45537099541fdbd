import type { ComponentChildren } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { usePanel } from '../state/panel.ts';

const sideBySide = matchMedia('(min-width: 860px)');
const clamp = (share: number) => Math.min(0.85, Math.max(0.15, share));

/** The list, and beside or below it the detail, with a handle between them. */
export function Split({ first, second }: { first: ComponentChildren; second: ComponentChildren }) {
  const { settings, host } = usePanel();
  const element = useRef<HTMLDivElement>(null);
  const [isWide, setWide] = useState(sideBySide.matches);
  const [dragged, setDragged] = useState<number>();
  const share = dragged ?? settings.value.split;
  useEffect(() => {
    const update = () => setWide(sideBySide.matches);
    sideBySide.addEventListener('change', update);
    return () => sideBySide.removeEventListener('change', update);
  }, []);

  function onPointerMove(event: PointerEvent): void {
    const box = element.current?.getBoundingClientRect();
    if (dragged !== undefined && box)
      setDragged(clamp(isWide ? (event.clientX - box.left) / box.width : (event.clientY - box.top) / box.height));
  }

  function onKeyDown({ key }: KeyboardEvent): void {
    if (key.startsWith('Arrow')) host.settings.change({ split: clamp(share + (/Left|Up/.test(key) ? -0.05 : 0.05)) });
  }

  return (
    <div class={isWide ? 'split wide' : 'split'} ref={element}>
      <div class="pane" style={{ flex: second ? `0 0 ${share * 100}%` : 1 }}>
        {first}
      </div>
      {second && (
        <>
          <hr
            class="handle"
            aria-label="Resize the list"
            aria-orientation={isWide ? 'vertical' : 'horizontal'}
            aria-valuenow={Math.round(share * 100)}
            tabIndex={0}
            onKeyDown={onKeyDown}
            onPointerDown={(event) => {
              event.currentTarget.setPointerCapture(event.pointerId);
              setDragged(share);
            }}
            onPointerMove={onPointerMove}
            onLostPointerCapture={() => {
              host.settings.change({ split: share });
              setDragged(undefined);
            }}
          />
          {second}
        </>
      )}
    </div>
  );
}
