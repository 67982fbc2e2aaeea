import { Redis } from "ioredis";
import { InputError, messageOf } from "../../core/errors.js";

export const QUEUE_NAME = "mechsim";

const CONNECT_MS = 4000;

function parseAddress(url: string): URL {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (address?.hostname && ["redis:", "rediss:"].includes(address.protocol)) return address;
  throw new InputError("expected an address such as redis://host:6379", [], "--queue");
}

/** Where a Redis is, without the password that its address may hold. */
export const placeOfRedis = (url: string): string => parseAddress(url).host;

/** Fails promptly if Redis cannot be reached. Later a worker waits for it to come back, and a sweep gives up. */
export async function connect(url: string, isPatient: boolean): Promise<Redis> {
  const place = placeOfRedis(url);
  let wasReached = false;
  let cause = "it does not answer";
  const redis = new Redis(url, {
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
    wasReached = true;
    return redis;
  } catch {
    redis.disconnect();
    throw new Error(`cannot reach Redis at ${place}: ${cause}`);
  } finally {
    clearTimeout(timer);
  }
}
