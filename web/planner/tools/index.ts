import type { LucideIcon } from "lucide-preact";
import type { ComponentType } from "preact";

/** A planner on the roster's Tools menu. Each folder here exports one from its `index.tsx`. */
export interface Tool {
  title: string;
  /** One sentence, for the menu and the top of the panel. */
  summary: string;
  icon: LucideIcon;
  /** Its place in the menu. */
  order: number;
  Panel: ComponentType;
}

const found = import.meta.glob<Tool>("./*/index.tsx", { eager: true, import: "tool" });

export const tools = Object.values(found).sort((a, b) => a.order - b.order);
