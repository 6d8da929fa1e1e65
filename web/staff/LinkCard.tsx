import { Copy, Download, Share2 } from "lucide-preact";
import { useMemo, useRef } from "preact/hooks";
import { encode } from "uqr";
import { Button, download, Notice, toast } from "../ui/index.ts";
import "./staff.css";

/** Mail and chat programs may cut longer links, and phones cannot scan them. */
const SAFE_LENGTH = 2000;

/** Black on white in dark mode too, as scanners expect. */
export function QrCode({ text, label }: { text: string; label: string }) {
  const code = useMemo(() => {
    if (text.length > SAFE_LENGTH) return undefined;
    const { size, data } = encode(text, { ecc: "L", border: 4 });
    const path = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
    return { size, path };
  }, [text]);
  if (!code) return <Notice tone="warning">This link is too long for a QR code, and safer sent as a file.</Notice>;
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
}

/** Every way to pass a link on: share, copy, file and QR code. */
export function LinkCard({ url, label, fileName, withoutCode }: Props) {
  const field = useRef<HTMLInputElement>(null);
  async function copy() {
    try {
      await navigator.clipboard.writeText(url);
      toast("The link is copied.", { tone: "good" });
    } catch {
      field.current?.select();
      toast("This browser does not allow that. The link is selected, so you can copy it yourself.");
    }
  }
  // Closing the share sheet counts as an error.
  const share = () =>
    navigator.share({ url }).catch((error: Error) => (error.name === "AbortError" ? undefined : copy()));
  const canShare = "share" in navigator;
  return (
    <div class="stack">
      <div class="row link-buttons">
        {canShare && (
          <Button kind="primary" icon={Share2} onClick={share}>
            Share
          </Button>
        )}
        <Button kind={canShare ? undefined : "primary"} icon={Copy} onClick={copy}>
          Copy link
        </Button>
        <Button icon={Download} onClick={() => download(`${fileName}.txt`, `${url}\n`, "text/plain")}>
          Save as file
        </Button>
      </div>
      <input
        ref={field}
        class="input"
        readOnly
        aria-label={label}
        value={url}
        onFocus={(event) => event.currentTarget.select()}
      />
      {!withoutCode && <QrCode text={url} label={`${label}, as a QR code`} />}
    </div>
  );
}
