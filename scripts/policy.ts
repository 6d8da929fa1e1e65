// The content security policy. It stands in each page, so that the site needs no special headers.
import { createHash } from "node:crypto";
import type { Plugin } from "vite";

/** Where a page may load from. */
interface Sources {
  code: string;
  files: string;
  workers: string;
}

const SITE: Sources = { code: "'self'", files: "'self'", workers: "'self'" };
export const ITSELF: Sources = { code: "", files: "data:", workers: "blob:" };

function hashes(html: string, tag: "script" | "style"): string {
  const inline = [...html.matchAll(new RegExp(`<${tag}[^>]*>(.*?)</${tag}>`, "gs"))].map(([, text]) => text);
  return inline
    .flatMap((text) => (text ? `'sha256-${createHash("sha256").update(text).digest("base64")}'` : []))
    .join(" ");
}

export function withPolicy(html: string, { code, files, workers }: Sources): string {
  const policy = [
    "default-src 'none'",
    `script-src ${code} 'wasm-unsafe-eval' ${hashes(html, "script")}`,
    `style-src ${code} ${hashes(html, "style")}`,
    `img-src ${code} data: blob:`,
    ...["font", "connect", "manifest"].map((kind) => `${kind}-src ${files}`),
    `worker-src ${workers}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return html.replace(
    "<title>",
    `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}" />\n    <title>`,
  );
}

export const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: { order: "post", handler: (html) => withPolicy(html, SITE) },
};
