/** Tells a running turn that this process has stored more rows for its lane, which spares the turn a wait for its next job. */
export class WakeUpSignal {
  /** A wake-up has come that no lease has answered yet. */
  isRaised = false;
  /** How many wake-ups have come during this turn. */
  count = 0;
  onRaise?: () => void;

  /** `areLikely` says that this process has lately stored rows for the lane, and so will probably store more. */
  constructor(public areLikely = false) {}

  raise(): void {
    this.isRaised = this.areLikely = true;
    this.count++;
    this.onRaise?.();
  }
}
