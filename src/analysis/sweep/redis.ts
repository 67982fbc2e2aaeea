import { Redis } from "ioredis";
import { InputError, messageOf } from "../../core/errors.js";

export const QUEUE_NAME = "mechsim";

const CONNECT_MS = 4000;

const ESCAPES = "in a password, write % as %25, / as %2F, ? as %3F and # as %23";

/** The reason never quotes the address, since a mistyped password can end up in any part of it. */
const badAddress = (reason: string): InputError => new InputError(reason, [], "--queue");

function canDecode(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

function parseAddress(url: string): { address: URL; database: number } {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (!address?.hostname || !["redis:", "rediss:"].includes(address.protocol))
    throw badAddress(`expected an address such as redis://host:6379${url.includes("@") ? `; ${ESCAPES}` : ""}`);
  const { username, password, pathname, searchParams, hash } = address;
  // An unescaped /, ? or # ends the host early, and the start of the password is then taken for a port.
  const isCutShort = [pathname, ...searchParams.keys(), hash].some((part) => part.includes("@"));
  if (isCutShort || !canDecode(`${username}:${password}`))
    throw badAddress(`the user name or password holds a character that must be escaped; ${ESCAPES}`);
  const database = pathname.replace(/^\/|\/$/g, "") || (searchParams.get("db") ?? "0");
  if (!/^\d{1,9}$/.test(database))
    throw badAddress("expected a whole number for the database, as in redis://host:6379/2");
  return { address, database: Number(database) };
}

/** Where a Redis is, without the password that its address may hold. */
export const placeOfRedis = (url: string): string => parseAddress(url).address.host;

/** How to start a worker on the same queue. It goes into logs, so it leaves out the user name and password. */
export function workerHint(url: string): string {
  const { address, database } = parseAddress(url);
  const { protocol, host, password, searchParams } = address;
  const reminder = password || searchParams.has("password") ? " (add your credentials to the address)" : "";
  return `start one${reminder} with: mechsim worker --queue ${protocol}//${host}${database > 0 ? `/${database}` : ""}`;
}

/** Whether Redis itself answered with this error, so that the connection is sound. */
const isRefusal = (error: unknown): boolean => error instanceof Error && error.name === "ReplyError";

/** Why a command failed in the middle of a sweep. */
export function explainFailure(url: string, error: unknown): string {
  const [place, cause] = [placeOfRedis(url), messageOf(error)];
  if (/\bOOM\b/.test(cause)) return `Redis at ${place} is full; free some of its memory or raise its maxmemory`;
  return isRefusal(error) ? `Redis at ${place} refused a command (${cause})` : `lost Redis at ${place} (${cause})`;
}

/** Fails promptly if Redis cannot be reached. Later a worker waits for it to come back, and a sweep gives up. */
export async function connect(url: string, isPatient: boolean): Promise<Redis> {
  const { address, database } = parseAddress(url);
  let wasReached = false;
  let cause = "it does not answer";
  // The client turns on TLS only for "rediss://" in lower case, which is how `href` spells it.
  const redis = new Redis(address.href, {
    lazyConnect: true,
    connectTimeout: CONNECT_MS,
    maxRetriesPerRequest: isPatient ? null : 5,
    ...(!isPatient && { commandTimeout: 30_000 }),
    retryStrategy: () => (wasReached ? 500 : null),
  });
  redis.on("error", (error) => {
    cause = messageOf(error) || "the connection was refused";
  });
  const timer = setTimeout(() => redis.disconnect(), CONNECT_MS);
  try {
    await redis.connect();
    await redis.ping();
    // The client carries on in database 0 if its own SELECT is refused.
    if (database > 0) await redis.select(database);
    wasReached = true;
    return redis;
  } catch (error) {
    redis.disconnect();
    if (/DB index is out of range/.test(messageOf(error)))
      throw badAddress(`Redis at ${address.host} has no database ${database}; choose a lower number`);
    if (isRefusal(error)) cause = messageOf(error);
    if (cause.startsWith("NOAUTH")) cause = "it needs a password, as in redis://:password@host:6379";
    const advice = cause.startsWith("WRONGPASS") && address.password.includes("%") ? ` (${ESCAPES})` : "";
    throw new Error(`cannot reach Redis at ${address.host}: ${cause}${advice}`);
  } finally {
    clearTimeout(timer);
  }
}
