import { t } from "../language/speech.ts";
import { toast } from "./messages.ts";

// Built scripts lie in assets/, one level below the service workers.
const inSite = (name: string) => import.meta.url.replace(/assets\/[^/]*$/, name);

/** A phone keeps only the staff's part of the site. A browser that has seen the planner's page keeps all of it. */
async function register() {
  const known = await navigator.serviceWorker.getRegistration(inSite(""));
  const hasAll = [known?.active, known?.waiting, known?.installing].some((one) => one?.scriptURL === inSite("sw.js"));
  const isStaffOnly = location.href.startsWith(inSite("staff/")) && !hasAll;
  return navigator.serviceWorker.register(inSite(isStaffOnly ? "sw-staff.js" : "sw.js"));
}

/**
 * Keeps a copy of the site for use offline. A new version waits until the user asks for it, and `settle` has
 * stored what they were doing.
 */
export async function workOffline(settle: () => Promise<unknown> = async () => {}) {
  // Plain http and private windows have no service worker. The app works there too, while online.
  const registration = await register().catch(() => undefined);
  if (!registration) return;
  const takeOver = () => registration.waiting?.postMessage({ type: "SKIP_WAITING" });

  async function update() {
    await settle();
    if (!registration?.waiting) return location.reload();
    navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
    takeOver();
  }
  function offer() {
    if (!registration?.waiting || !registration.active) return;
    // The whole site in place of the staff's part is no news.
    if (registration.waiting.scriptURL !== registration.active.scriptURL) return takeOver();
    const action = { label: t("Update now"), run: update };
    toast(t("A new version of selfroster is ready. Your work stays as it is."), { stays: true, action });
  }
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
}
