import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";

const FOLDER = "/hospital/rosters/";
const BUILT = new URL("../../dist/", import.meta.url);
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};

export interface Site {
  /** Ends in a slash. */
  url: string;
  /** Text served in place of a built file, by its path in the site. */
  replaced: Map<string, string>;
  close(): void;
}

export const builtFile = (path: string) => readFile(new URL(path, BUILT));

/** Serves the built site from a sub-folder, on a free port, with no special headers. */
export async function serveSite(): Promise<Site> {
  const replaced = new Map<string, string>();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    const path = pathname.replace(/\/$/, "/index.html").slice(FOLDER.length);
    const body = pathname.startsWith(FOLDER) && (replaced.get(path) ?? (await builtFile(`./${path}`).catch(() => {})));
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" });
    response.end(body || undefined);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    replaced,
    close: () => server.close().closeAllConnections(),
  };
}
