import { Copy, Download, type LucideIcon, Share2 } from "lucide-preact";
import { useMemo } from "preact/hooks";
import { encode } from "uqr";
import { Button, copyText, download, t, toast } from "../ui/index.ts";
import "./staff.css";

/** Phones cannot scan a longer link, and mail programs may cut it. */
export const fitsInCode = (text: string) => text.length <= 2000;
/** Chat apps take no more. */
const LONGEST_MESSAGE = 60_000;

/** Black on white in dark mode too, as scanners expect. */
export function QrCode({ text, label }: { text: string; label: string }) {
  const code = useMemo(() => {
    const { size, data } = encode(text, { ecc: "L", border: 4 });
    const path = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
    return { size, path };
  }, [text]);
  return (
    <svg
      class="qr-code"
      viewBox={`0 0 ${code.size} ${code.size}`}
      role="img"
      aria-label={label}
      shape-rendering="crispEdges"
    >
      <rect width="100%" height="100%" fill="#fff" />
      <path d={code.path} fill="#000" />
    </svg>
  );
}

interface Props {
  url: string;
  /** Names the link for screen readers. */
  label: string;
  /** Without its ending. */
  fileName: string;
  withoutCode?: boolean;
  onPassedOn?(): unknown;
}

/** Every way to pass a link on that its length allows: share, copy, file and QR code. */
export function LinkCard({ url, label, fileName, withoutCode, onPassedOn }: Props) {
  async function copy() {
    if (!(await copyText(url)))
      throw new Error(t("This browser does not allow that. Select the link and copy it yourself."));
    toast(t("The link is copied."), { tone: "good" });
    onPassedOn?.();
  }
  // Closing the share sheet counts as an error.
  const share = () =>
    navigator.share({ url }).then(onPassedOn, (error: Error) => (error.name === "AbortError" ? undefined : copy()));
  function saveFile() {
    download(`${fileName}.txt`, `${url}\n`, "text/plain");
    onPassedOn?.();
  }
  const main = url.length > LONGEST_MESSAGE ? saveFile : "share" in navigator ? share : copy;
  const button = (run: () => unknown, icon: LucideIcon, text: string) => (
    <Button kind={run === main ? "primary" : undefined} icon={icon} onClick={run}>
      {text}
    </Button>
  );
  return (
    <div class="stack">
      <div class="row link-buttons">
        {main === share && button(share, Share2, t("Share"))}
        {button(copy, Copy, t("Copy link"))}
        {button(saveFile, Download, t("Save as file"))}
      </div>
      <input
        class="input"
        readOnly
        aria-label={label}
        value={url}
        onFocus={(event) => event.currentTarget.select()}
        onCopy={onPassedOn}
      />
      {fitsInCode(url) ? (
        !withoutCode && <QrCode text={url} label={t("{link}, as a QR code", { link: label })} />
      ) : (
        <p class="hint">
          {main === saveFile
            ? t("It is too long for a message, so send the file.")
            : t("If your chat or mail program cuts this long link, send the file.")}
        </p>
      )}
    </div>
  );
}
