import { createServer } from "node:net";
import { launch, scratch, start, until } from "./helpers.js";

export async function listen(onConnection) {
  const server = createServer(onConnection);
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  return { server, url: `redis://127.0.0.1:${server.address().port}` };
}

export async function startRedis(...settings) {
  const { server, url } = await listen();
  await new Promise((done) => server.close(done));
  const { output } = launch("redis-server", [
    "--bind",
    "127.0.0.1",
    "--port",
    new URL(url).port,
    "--save",
    "",
    "--dir",
    scratch(),
    ...settings,
  ]);
  await until(() => output.stdout.includes("Ready to accept"));
  return url;
}

export async function startWorker(url, ...flags) {
  const worker = start(["worker", "--queue", url, "--workers", "1", ...flags], { cwd: scratch() });
  await until(() => worker.output.stderr.includes("ready"));
  return worker;
}
