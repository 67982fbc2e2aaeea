/**
 * Keeps two commands from writing one folder at once. A command leaves a lock file of its own and then looks for others,
 * so of two that overlap, at least one sees the other. The file is empty, and its name says who holds it.
 */
import { createHash, randomBytes, randomInt } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { dirname, join, resolve } from "node:path";
import { codeOf } from "../core/errors.js";
import { errorIn } from "../data/text.js";
import { pause } from "../threads/write-now.js";

/** A process on another machine cannot be looked up, so it shows that it lives by touching its lock. */
const TOUCH_EVERY_MS = 5000;
const STALE_AFTER_MS = 60_000;

/** Two commands that see each other both step back, and try again after a random pause. */
const PATIENCE_MS = 200;

/** The group of a holder that shares the folder with nobody. */
const ALONE = "alone";

const LOCK_NAME = /^\.mechsim-(lock|turn)\.(\w+)\.(\w+)\.(\d+)\.(\d+)\.\w+$/;

interface Holder {
  readonly path: string;
  readonly group: string;
  readonly machine: string;
  readonly pid: number;
  readonly start: string;
}

function orNothing<V>(work: () => V): V | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Containers may share a host's name, and still number their processes apart. */
const MACHINE = createHash("sha256")
  .update(`${hostname()} ${orNothing(() => readlinkSync("/proc/self/ns/pid"))}`)
  .digest("hex")
  .slice(0, 12);

/** Where the system tells them: whether a process has died uncollected, and when it began, since ids are used again. */
function factsOf(pid: number): { isZombie: boolean; start: string } | undefined {
  const fields = orNothing(() => readFileSync(`/proc/${pid}/stat`, "utf8"))
    ?.replace(/^.*\) /s, "")
    .split(" ");
  return fields && { isZombie: fields[0] === "Z", start: fields[19] };
}

function isAlive({ path, machine, pid, start }: Holder): boolean {
  if (machine !== MACHINE) return Date.now() - (orNothing(() => statSync(path).mtimeMs) ?? 0) < STALE_AFTER_MS;
  const facts = factsOf(pid);
  if (facts) return !facts.isZombie && facts.start === start;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

const holdersIn = (folder: string, wanted: string): Holder[] =>
  (orNothing(() => readdirSync(folder)) ?? []).flatMap((name) => {
    const [, kind, group, machine, pid, start] = LOCK_NAME.exec(name) ?? [];
    return kind === wanted ? [{ path: join(folder, name), group, machine, pid: Number(pid), start }] : [];
  });

const isThisProcess = ({ machine, pid }: Holder): boolean => machine === MACHINE && pid === process.pid;

function inUse(folder: string, { path, machine, pid }: Holder): Error {
  const [who, remedy] =
    machine === MACHINE
      ? [`process ${pid}`, `If that process is not mechsim, delete ${path}`]
      : ["on another machine", "If it was killed, its lock runs out within a minute"];
  return errorIn(
    folder,
    `another mechsim command (${who}) is writing here; wait for it, or choose another --out. ${remedy}`,
  );
}

/** Gives the path of the new lock file. The files of dead holders are cleared away. */
function acquire(folder: string, kind: "lock" | "turn", group: string, patienceMs: number): string {
  const owner = [MACHINE, process.pid, factsOf(process.pid)?.start ?? 0, randomBytes(6).toString("hex")];
  const own = join(folder, [`.mechsim-${kind}`, group, ...owner].join("."));
  for (const end = performance.now() + patienceMs; ; pause(randomInt(5, 40))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(own, "");
    const others = holdersIn(folder, kind).filter(({ path }) => path !== own);
    const living = others.filter(isAlive);
    for (const other of others) if (!living.includes(other)) orNothing(() => rmSync(other.path));
    const rival = living.find((other) => group === ALONE || other.group !== group);
    if (!rival) return own;
    rmSync(own, { force: true });
    if (performance.now() > end) throw inUse(folder, rival);
  }
}

export interface FolderLock {
  /** Whether another holder of its group has the folder now, or had it when this lock was taken. */
  isShared(): boolean;
  release(): void;
}

export function checkIsFolder(out: string): void {
  if (out === "") throw errorIn("--out", "expected a folder");
  let nearest = out;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  if (!statSync(nearest).isDirectory())
    throw errorIn(nearest, "this is a file, so it cannot hold results; choose another --out");
}

/** The folders on the way to this one that do not exist yet, the deepest first. */
const missingFolders = (folder: string): string[] =>
  existsSync(folder) || dirname(folder) === folder ? [] : [folder, ...missingFolders(dirname(folder))];

/**
 * Takes the folder until `release` or the program's end, or refuses. Holders of one `group`, such as a sweep's shards,
 * have it together. A folder that was made only for the lock goes with it.
 */
export function lockFolder(folder: string, group = ALONE): FolderLock {
  checkIsFolder(folder);
  const place = resolve(folder);
  const made = missingFolders(place);
  const path = resolve(acquire(folder, "lock", group, PATIENCE_MS));
  const touch = (): void => orNothing(() => utimesSync(path, new Date(), new Date()));
  const timer = setInterval(touch, TOUCH_EVERY_MS).unref();
  const release = (): void => {
    clearInterval(timer);
    process.off("exit", release);
    orNothing(() => rmSync(path));
    for (const empty of made) orNothing(() => rmdirSync(empty));
  };
  process.on("exit", release);
  const hasCompany = (): boolean => holdersIn(place, "lock").some((other) => other.path !== path && isAlive(other));
  const hadCompany = hasCompany();
  return { isShared: () => hadCompany || hasCompany(), release };
}

const livingHolders = (folder: string): Holder[] => holdersIn(folder, "lock").filter(isAlive);

export const isLockedHere = (folder: string): boolean => livingHolders(folder).some(isThisProcess);

/** Refuses a folder that another process has locked, unless this one shares it. */
export function checkUnlocked(folder: string): void {
  const holders = livingHolders(folder);
  if (holders.length > 0 && !holders.some(isThisProcess)) throw inUse(folder, holders[0]);
}

/** Does a short piece of work while the others that share the folder wait for their turn. */
export function inTurn<V>(folder: string, work: () => V): V {
  const path = acquire(folder, "turn", ALONE, 2 * STALE_AFTER_MS);
  try {
    return work();
  } finally {
    rmSync(path, { force: true });
  }
}
