import type { Snapshot } from "../rounds/snapshot.js";

/** The latest rounds in full, and older ones ever more thinly. */
export class SnapshotBuffer {
  private snapshots: Snapshot[] = [];

  constructor(private readonly capacity = 1200) {}

  add(snapshot: Snapshot): void {
    this.snapshots.push(snapshot);
    if (this.snapshots.length <= this.capacity) return;
    const spacing = (4 * Math.max(snapshot.round, 1)) / this.capacity;
    const recent = this.snapshots.length - this.capacity / 2;
    this.snapshots = this.snapshots.filter(
      ({ round }, at, all) =>
        at === 0 || at >= recent || Math.floor(round / spacing) > Math.floor(all[at - 1].round / spacing),
    );
  }

  /** The latest snapshot that is not after `round`. */
  at(round: number): Snapshot | undefined {
    return this.snapshots.findLast((snapshot) => snapshot.round <= round) ?? this.snapshots[0];
  }
}
