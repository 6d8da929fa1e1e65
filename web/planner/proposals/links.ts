import type { Ward } from "../../wasm/planner.js";
import { core } from "../../worker/planner.ts";
import { change, settled, ward } from "../store.ts";

/** The address of this page, from which the staff page's follows. */
export const site = () => new URL("./", location.href).href;

/** The team with the secret that personal links need, stored before any such link can leave. */
export async function wardWithSecret(): Promise<Ward> {
  await change("Make personal links", (now) => (now.round.secret ? now : core.withSecret(now)));
  await settled();
  return ward.peek();
}

export const personalUrl = async (person: number) => core.personalUrl(await wardWithSecret(), site(), person);

export const personalUrls = async () => core.personalUrls(await wardWithSecret(), site());

/** A link to this computer opens on no other. */
export const isLocalSite = () => ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
