import { type ComponentChild, render } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** Hands a file to the browser. Characters that file systems refuse are taken out of the name. */
export function download(name: string, content: string | Uint8Array, type = "application/octet-stream") {
  const link = document.createElement("a");
  const text = () =>
    typeof content === "string" ? content : new TextDecoder("utf-8", { ignoreBOM: true }).decode(content);
  // Without this mark, Excel reads "Zoë" as "ZoÃ«".
  const mark = type === "text/csv" && /^(?!\ufeff).*\P{ASCII}/su.test(text()) ? "\ufeff" : "";
  link.href = URL.createObjectURL(new Blob([mark, content as BlobPart], { type }));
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

/** Says whether the browser did it. Plain http has no clipboard interface, but still copies a selected field. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const [field, focused] = [
      Object.assign(document.createElement("textarea"), { value: text }),
      document.activeElement,
    ];
    // Everything outside an open dialog is inert.
    ([...document.querySelectorAll("dialog[open]")].at(-1) ?? document.body).append(field);
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return isCopied;
  }
}
