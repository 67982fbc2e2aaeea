import type { SimulationEvent } from "../../engine/events.js";
import { bidderGroupsOf, closePlan } from "../../engine/plan.js";
import { playPlan } from "../../engine/simulation.js";
import { checkDestination } from "../../results/folder.js";
import { RunWriter } from "../../results/run-writer.js";
import { openScenario } from "../../scenario/load.js";
import { prepare } from "../../scenario/prepare.js";
import { snapshotOf } from "../../views/snapshot.js";
import { loadOptionsOf } from "../flags.js";
import type { Link } from "./link.js";
import type { RunJob, SaveLock } from "./protocol.js";

/** Plays a scenario, with the result writer and the main thread as its subscribers. */
export async function runJob({ source, flags }: RunJob, link: Link, lock: SaveLock): Promise<void> {
  const loaded = await openScenario(source, {
    ...loadOptionsOf(flags),
    warn: (text) => link.send({ kind: "warning", text }),
    note: (text) => link.send({ kind: "note", text }),
  });
  checkDestination(flags);
  const plan = await prepare(loaded);
  const writer = new RunWriter(loaded, plan, flags);
  const groups = bidderGroupsOf(plan);
  const save = (): void =>
    lock.hold(() => {
      writer.save();
      if (writer.saved) link.send({ kind: "saved", saved: writer.saved });
    });

  // What the user has seen is on disk, even if the next round never ends.
  link.beforeShowing = save;

  const onEvent = (event: SimulationEvent): void => {
    if (event.type === "round") {
      writer.add(event);
      if (writer.isDue) save();
      link.addRound(
        event.lanes.map(({ measures }) => measures),
        () => snapshotOf(plan.instances.setting, groups, event),
      );
    } else if (event.type === "progress") link.send({ kind: "status", text: `${event.mechanism}: ${event.message}` });
    else if (event.type === "start") {
      const { setting, agents, context, rounds, mechanisms: labels } = event;
      link.send({
        kind: "start",
        info: { name: loaded.name, setting, agents, context, rounds, labels, isReplay: false },
      });
    }
  };

  // A plug-in may end the thread.
  process.prependOnceListener("exit", save);
  // This thread may be ended while its processes close, so the rounds are saved first.
  link.signal.addEventListener("abort", async () => {
    save();
    link.send({ kind: "closing", isDone: false });
    await closePlan(plan);
    link.send({ kind: "closing", isDone: true });
  });
  try {
    await playPlan(() => plan, { gate: (round) => link.gate(round), signal: link.signal }).forEach(onEvent);
  } catch (error) {
    if (!link.signal.aborted) throw loaded.locate(error);
  } finally {
    link.flush();
    save();
    writer.close();
  }
}
