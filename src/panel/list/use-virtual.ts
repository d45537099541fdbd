import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core';
import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useReducer, useRef } from 'preact/hooks';

/** Which of a long list's items to draw. Heights are known from the data, so nothing is measured. */
export function useVirtual<Item>(
  scroller: RefObject<HTMLElement | null>,
  items: Item[],
  heightOf: (item: Item) => number,
) {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const instance = useRef<Virtualizer<HTMLElement, HTMLElement>>(null);
  const virtualizer = useMemo(() => {
    const options = {
      count: items.length,
      getScrollElement: () => scroller.current,
      estimateSize: (index: number) => heightOf(items[index] as Item),
      // A new key function is what makes it work out the offsets again.
      getItemKey: (index: number) => index,
      overscan: 6,
      observeElementRect,
      observeElementOffset,
      scrollToFn: elementScroll,
      onChange: () => redraw(undefined),
    };
    instance.current ??= new Virtualizer(options);
    instance.current.setOptions(options);
    return instance.current;
  }, [scroller, items, heightOf]);
  useLayoutEffect(() => virtualizer._didMount(), [virtualizer]);
  useLayoutEffect(() => virtualizer._willUpdate());
  return virtualizer;
}
