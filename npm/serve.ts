#!/usr/bin/env node
// The `selfroster-serve` command: serves the built app.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { networkInterfaces } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const EVERY_ADDRESS = "0.0.0.0";
const USAGE = "Usage: selfroster-serve [--port 4173] [--host localhost | --network]";

function stop(error: unknown): never {
  console.error(`error: ${error instanceof Error ? error.message : error}\n${USAGE}`);
  process.exit(2);
}

function forStaff(port: number): string[] {
  const addresses = Object.values(networkInterfaces()).flatMap((all) => all ?? []);
  const shared = addresses.filter(({ family, internal }) => family === "IPv4" && !internal);
  if (shared.length === 0) return ["This computer is on no network, so staff cannot reach it."];
  return shared.map(({ address }) => `Address for staff on this network: http://${address}:${port}/`);
}

function announce(port: number, host: string): void {
  const [own, others] = host === EVERY_ADDRESS ? ["localhost", forStaff(port)] : [host, []];
  console.log([`selfroster is at http://${own}:${port}/`, ...others].join("\n"));
}

function serve(port: number, host: string): void {
  const files = sirv(fileURLToPath(new URL("../dist", import.meta.url)), { etag: true, dev: true });
  const server = createServer(files).on("error", (error: NodeJS.ErrnoException) =>
    stop(
      error.code === "EADDRINUSE"
        ? `port ${port} is in use. Stop the program that has it, or give another with --port.`
        : error,
    ),
  );
  server.listen(port, host, () => announce((server.address() as AddressInfo).port, host));
}

try {
  const { values } = parseArgs({
    options: {
      port: { type: "string", default: "4173" },
      host: { type: "string", default: "localhost" },
      network: { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) console.log(USAGE);
  else serve(Number(values.port), values.network ? EVERY_ADDRESS : values.host);
} catch (error) {
  stop(error);
}
