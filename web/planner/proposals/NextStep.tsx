import { ArrowRight } from "lucide-preact";
import { Button } from "../../ui/index.ts";
import type { Step } from "../../wasm/planner.js";
import { goToStep } from "../screen.ts";

export function NextStep({ to, isMain = true, children }: { to: Step; isMain?: boolean; children: string }) {
  async function go() {
    await goToStep(to);
    document.getElementById("side-title")?.focus();
  }
  return (
    <Button kind={isMain ? "primary" : undefined} onClick={go}>
      {children}
      <ArrowRight size={16} aria-hidden="true" />
    </Button>
  );
}
