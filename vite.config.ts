import { fileURLToPath } from "node:url";

import { VitePWA } from "vite-plugin-pwa";
import { defineConfig } from "vitest/config";
import { contentSecurityPolicy } from "./scripts/policy.ts";

/** A service worker that keeps a copy of the site, but for the files left out. */
const serviceWorker = (filename: string, leftOut: string[]) =>
  VitePWA({
    filename,
    injectRegister: false,
    manifest: false,
    workbox: {
      globPatterns: ["**/*.{html,js,css,wasm,woff2,svg,png,webmanifest}"],
      globIgnores: ["sw*.js", ...leftOut],
      maximumFileSizeToCacheInBytes: 64 * 1024 * 1024,
      navigateFallback: null,
      clientsClaim: true,
      inlineWorkboxRuntime: true,
    },
  });

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: "web",
  base: "./",
  appType: "mpa",
  worker: { format: "es" },
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    rolldownOptions: { input: { planner: here("web/index.html"), staff: here("web/staff/index.html") } },
  },
  plugins: [
    contentSecurityPolicy,
    serviceWorker("sw.js", []),
    serviceWorker("sw-staff.js", ["index.html", "assets/{planner,sheets}*"]),
  ],
  test: { include: ["**/*.test.ts"] },
});
