/** Tells a running turn that this process has stored more rows for its lane, which spares the turn a wait for its next job. */
export class WakeUpSignal {
  /** A wake-up has come that no lease has answered yet. */
  isRaised = false;
  /** A wake-up has come during this turn, so more are likely. */
  wasEverRaised = false;
  onRaise?: () => void;

  raise(): void {
    this.isRaised = this.wasEverRaised = true;
    this.onRaise?.();
  }
}
