/** The worker holds this while it saves, and the main thread takes it for good before ending the worker. No save is cut in half. */
export class SaveLock {
  constructor(readonly memory = new Int32Array(new SharedArrayBuffer(4))) {}

  tryAcquire(): boolean {
    return Atomics.compareExchange(this.memory, 0, 0, 1) === 0;
  }

  /** Skips the work if the other thread has the lock. */
  whileHeld(work: () => void): void {
    if (!this.tryAcquire()) return;
    try {
      work();
    } finally {
      Atomics.store(this.memory, 0, 0);
    }
  }
}
