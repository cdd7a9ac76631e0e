/**
 * The first click of a double click can put another button under the pointer: a dialog's, the next row's, or
 * the same one with a new meaning. The two guards in this file keep the second click from pressing it.
 */
import { type MouseEvent as ReactMouseEvent, useEffect, useState } from 'react';

/** By default, operating systems count two clicks within this time as a double click. */
const DOUBLE_CLICK_MS = 500;

/**
 * Makes every button and menu item ignore the second click of a double click. A button that is meant to be
 * pressed in quick succession, such as "Next", opts out with `data-repeatable`.
 */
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

/**
 * Returns props that make a button ignore clicks just after it appears. This covers touch screens, which do
 * not count clicks in `event.detail` as `ignoreRepeatedClicks` needs.
 */
export function useEarlyClickGuard(): ClickGuard {
  const [isNew, setNew] = useState(true);
  useEffect(() => {
    const timer = setTimeout(() => setNew(false), DOUBLE_CLICK_MS);
    return () => clearTimeout(timer);
  }, []);
  return {
    'aria-disabled': isNew,
    onClickCapture: (event) => {
      // A click made with the keyboard has a `detail` of 0, and is let through.
      if (!isNew || event.detail === 0) return;
      event.preventDefault();
      event.stopPropagation();
    },
  };
}
