import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';

interface DialogProps {
  title: string;
  isWide?: boolean;
  /** However it was closed: by Esc, or by its `close`. */
  onClose: (returnValue: string) => void;
  children: ComponentChildren;
}

function onKeyDown(event: KeyboardEvent): void {
  // The page's own keys must not act behind the dialog.
  event.stopPropagation();
  // The Enter that opened the dialog may still be held down.
  if (event.key === 'Enter' && event.repeat) event.preventDefault();
}

/** It is modal for as long as it is drawn. A submit button in a form whose method is "dialog" closes it. */
export function Dialog({ title, isWide, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    // The browser gives the focus back when a dialog closes, but not when it is taken off the page.
    return () => queueMicrotask(() => opener?.focus({ preventScroll: true }));
  }, []);
  // If the control that had the focus has gone, keys would go to the page behind.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) dialog.current?.focus();
  });
  return (
    <dialog
      ref={dialog}
      class={isWide ? 'wide' : undefined}
      aria-label={title}
      aria-describedby={id}
      onKeyDown={onKeyDown}
      onClose={({ currentTarget }) => onClose(currentTarget.returnValue)}
    >
      <h2>{title}</h2>
      <div id={id}>{children}</div>
    </dialog>
  );
}
