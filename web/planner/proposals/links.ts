import type { Ward } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { changeForGood, ward } from "../store.ts";

/** The site's first page, from whose address the staff page's follows. */
export const site = () => ward.peek().site ?? new URL("./", location.href).href;

export const noteHandOut = () => changeForGood("handOut");

/** The team with its secret and the roster's revision, which are stored before any link can leave. */
export async function wardToSend(): Promise<Ward> {
  await changeForGood(({ round }) => ({ all: round.step === "publish" ? ["giveSecret", "handOut"] : ["giveSecret"] }));
  return ward.peek();
}

export const personalUrl = async (person: number) => core.personalUrl(await wardToSend(), site(), person);

/** A link to this computer opens on no other. */
export const isOnThisComputer = (address: string) =>
  /^(file:|https?:\/\/(localhost|127\.[\d.]+|0\.0\.0\.0|\[::1\])[:/])/.test(address);
