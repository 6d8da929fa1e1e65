// Builds dist/selfroster.html: the planner with its workers and solvers, for opening from disk.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { defineConfig, type Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { ITSELF, withPolicy } from "./policy.ts";

const dataUrl = (type: string, bytes: Buffer) => `data:${type};base64,${bytes.toString("base64")}`;

/** A page on disk may not load a worker's file. */
const inlineWorkers: Plugin = {
  name: "inline-workers",
  enforce: "pre",
  resolveId(source, importer) {
    return source.endsWith("?worker") ? this.resolve(`${source}&inline`, importer) : null;
  },
};

/** Puts the module itself where its bindings name its file. Packed, it is a third of the size. */
const inlineWasm: Plugin = {
  name: "inline-wasm",
  enforce: "pre",
  transform(code, id) {
    if (!/\/wasm\/\w+\.js$/.test(id)) return null;
    const packed = dataUrl("application/gzip", gzipSync(readFileSync(id.replace(/\.js$/, "_bg.wasm"))));
    const bytes = `await new Response((await fetch("${packed}")).body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer()`;
    return code.replace(/new URL\('\w+\.wasm', import\.meta\.url\)/, bytes);
  },
};

const standAlone: Plugin = {
  name: "stand-alone",
  enforce: "post",
  transformIndexHtml: {
    order: "pre",
    handler: (html) =>
      html
        .replace(/<link rel="manifest".*|<div id="from-disk"[\s\S]*?<\/script>/g, "")
        .replace("/icon.svg", dataUrl("image/svg+xml", readFileSync("web/public/icon.svg"))),
  },
  generateBundle: {
    order: "post",
    handler(_, bundle) {
      const page = bundle["index.html"];
      if (page?.type !== "asset") throw new Error("The page was not built.");
      delete bundle["index.html"];
      this.emitFile({ type: "asset", fileName: "selfroster.html", source: withPolicy(String(page.source), ITSELF) });
    },
  },
};

export default defineConfig({
  root: "web",
  publicDir: false,
  worker: { plugins: () => [inlineWasm] },
  build: { outDir: "../dist", emptyOutDir: false, reportCompressedSize: false, modulePreload: false },
  plugins: [inlineWorkers, viteSingleFile(), standAlone],
});
