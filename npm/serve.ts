#!/usr/bin/env node
// The `selfroster-serve` command: serves the built app.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const USAGE = "Usage: selfroster-serve [--port 4173] [--host localhost]";

function stop(error: unknown): never {
  console.error(`error: ${error instanceof Error ? error.message : error}\n${USAGE}`);
  process.exit(2);
}

function serve(port: number, host: string): void {
  const files = sirv(fileURLToPath(new URL("../dist", import.meta.url)), { etag: true });
  const server = createServer(files).on("error", stop);
  server.listen(port, host, () =>
    console.log(`selfroster is at http://${host}:${(server.address() as AddressInfo).port}/`),
  );
}

try {
  const { values } = parseArgs({
    options: {
      port: { type: "string", default: "4173" },
      host: { type: "string", default: "localhost" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) console.log(USAGE);
  else serve(Number(values.port), values.host);
} catch (error) {
  stop(error);
}
