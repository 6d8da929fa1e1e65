import { type ComponentChild, render } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** Hands a file to the browser. Characters that file systems refuse are taken out of the name. */
export function download(name: string, content: string | Uint8Array, type = "application/octet-stream") {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  link.download = name.replace(/[\\/:*?"<>|]/g, "_");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Prints `content` in place of the page. */
export function printPages(content: ComponentChild, { landscape = false } = {}) {
  document.getElementById("print")?.remove();
  const root = Object.assign(document.createElement("div"), { id: "print", className: landscape ? "landscape" : "" });
  render(content, document.body.appendChild(root));
  const clear = () => {
    render(null, root);
    root.remove();
  };
  addEventListener("afterprint", clear, { once: true });
  print();
}

/** Has the browser ask before the page is left, for as long as `active`. */
export function useLeaveWarning(active: boolean) {
  useLayoutEffect(() => {
    if (!active) return;
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [active]);
}
