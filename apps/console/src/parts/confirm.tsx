import { type ComponentChildren, render, type VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';

export interface Question {
  /** Such as "Halt SPX?". */
  title: string;
  /** What will happen, and to whom. */
  detail: ComponentChildren;
  /** On the button that goes ahead, such as "Halt SPX". */
  verb: string;
}

interface DialogProps {
  title: string;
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
export function Dialog({ title, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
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

/** The second click of a double click was aimed at whatever opened the dialog. */
function ignoreDoubleClick(event: MouseEvent): void {
  if (event.detail > 1) event.preventDefault();
}

/** Asks before something that cannot be taken back. The focus starts on "Go back", so a second Enter declines. */
export function confirmed({ title, detail, verb }: Question): Promise<boolean> {
  const host = document.body.appendChild(document.createElement('div'));
  return new Promise((resolve) => {
    const answer = (returnValue: string): void => {
      render(null, host);
      host.remove();
      resolve(returnValue === 'yes');
    };
    render(
      <Dialog title={title} onClose={answer}>
        <div>{detail}</div>
        <form method="dialog" class="answers">
          <button type="submit" autofocus onClick={ignoreDoubleClick}>
            Go back
          </button>
          <button type="submit" class="primary sell" value="yes" onClick={ignoreDoubleClick}>
            {verb}
          </button>
        </form>
      </Dialog>,
      host,
    );
  });
}
