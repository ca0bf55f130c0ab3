// biome-ignore-all lint/a11y/noNoninteractiveElementToInteractiveRole: a table is the element for ARIA's grid pattern
import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useSize } from './use-size.ts';

/** As in the style sheet. */
const ROW_HEIGHT = 22;
const SPARE_ROWS = 4;

/** Where the keyboard is. Each new one is scrolled into view. */
export interface Cursor {
  row: number;
  centred?: boolean;
}

interface GridProps {
  label: string;
  head: ComponentChildren;
  rowCount: number;
  row: (index: number) => { class?: string; cells: ComponentChildren };
  cursor: Cursor;
  onCursor: (cursor: Cursor) => void;
  /** What other keys do, by `KeyboardEvent.key`. */
  keys: Record<string, (() => void) | undefined>;
  /** Told the row in the middle of the view. */
  onScroll?: (row: number) => void;
}

/** A table of any length, of which only the rows in view are in the page. It is one tab stop. */
export function Grid({ label, head, rowCount, row, cursor, onCursor, keys, onScroll }: GridProps): VNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const pageRows = Math.ceil(useSize(scroller).height / ROW_HEIGHT);

  useLayoutEffect(() => {
    const element = scroller.current as HTMLDivElement;
    const top = cursor.row * ROW_HEIGHT;
    const room = element.clientHeight - (element.querySelector('thead')?.offsetHeight ?? 0) - ROW_HEIGHT;
    element.scrollTop = cursor.centred
      ? top - ROW_HEIGHT * Math.floor(room / 2 / ROW_HEIGHT)
      : Math.min(top, Math.max(element.scrollTop, top - room));
  }, [cursor]);

  const scroll = (): void => {
    const top = Math.floor((scroller.current?.scrollTop ?? 0) / ROW_HEIGHT);
    setTopRow(top);
    onScroll?.(top + (pageRows >> 1));
  };
  const press = (event: KeyboardEvent): void => {
    const page = Math.max(1, pageRows - 3);
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -rowCount, End: rowCount };
    const step = steps[event.key as keyof typeof steps];
    const action = step
      ? () => onCursor({ row: Math.max(0, Math.min(rowCount - 1, cursor.row + step)) })
      : (keys[event.key] ?? keys[event.key.toLowerCase()]);
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };

  const end = Math.min(rowCount, topRow + pageRows + SPARE_ROWS);
  const start = Math.max(0, Math.min(topRow, end) - SPARE_ROWS);
  return (
    <div class="scroll grid" ref={scroller} onScroll={scroll} tabIndex={-1}>
      <table
        role="grid"
        aria-label={label}
        aria-rowcount={rowCount}
        aria-activedescendant={`${id}-${cursor.row}`}
        tabIndex={0}
        onKeyDown={press}
      >
        <thead>{head}</thead>
        <tbody style={{ height: `${start * ROW_HEIGHT}px` }} />
        <tbody>
          {Array.from({ length: end - start }, (_, offset) => {
            const index = start + offset;
            const { class: name = '', cells } = row(index);
            return (
              <tr
                key={index}
                id={`${id}-${index}`}
                aria-rowindex={index + 1}
                class={index === cursor.row ? `${name} cursor` : name}
                onClick={() => onCursor({ row: index })}
              >
                {cells}
              </tr>
            );
          })}
        </tbody>
        <tbody style={{ height: `${(rowCount - end) * ROW_HEIGHT}px` }} />
      </table>
    </div>
  );
}
