/**
 * The first click of a double click can put another button under the pointer: a dialog's, the next row's, or the same
 * one with a new meaning. Two guards keep the second click from pressing it.
 */
import { type MouseEvent as ReactMouseEvent, useEffect, useState } from 'react';

/** The longest gap that systems count as a double click by default. */
const DOUBLE_CLICK_MS = 500;

/** A button that is meant to be pressed in quick succession, such as "Next", says so with `data-repeatable`. */
export function ignoreRepeatedClicks(): void {
  const ignore = (event: MouseEvent) => {
    const control = event.target instanceof Element && event.target.closest('button, [role=menuitem]');
    if (event.detail < 2 || !control || control.hasAttribute('data-repeatable')) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('click', ignore, { capture: true });
}

interface ClickGuard {
  'aria-disabled': boolean;
  onClickCapture: (event: ReactMouseEvent) => void;
}

/** Props for a button that takes no click just after it appears. Touch screens do not number their clicks. */
export function useLateClicksOnly(): ClickGuard {
  const [isNew, setNew] = useState(true);
  useEffect(() => {
    const timer = setTimeout(() => setNew(false), DOUBLE_CLICK_MS);
    return () => clearTimeout(timer);
  }, []);
  return {
    'aria-disabled': isNew,
    onClickCapture: (event) => {
      // A click that the keyboard made has no count.
      if (!isNew || event.detail === 0) return;
      event.preventDefault();
      event.stopPropagation();
    },
  };
}
