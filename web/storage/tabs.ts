/** What tabs tell each other about a team. */
export interface TabNews {
  team: string;
  event: "opened" | "openHereToo" | "stored";
}

const channel = new BroadcastChannel("selfroster");

export const tellTabs = (news: TabNews) => channel.postMessage(news);

export function onTabNews(listener: (news: TabNews) => void) {
  channel.addEventListener("message", (event: MessageEvent<TabNews>) => listener(event.data));
}

const OPEN_TEAM = "selfroster.open-team";

/** The team that this tab had open or, in a new tab, the last one opened anywhere. */
export function lastOpenTeam(): string | undefined {
  try {
    return (sessionStorage.getItem(OPEN_TEAM) ?? localStorage.getItem(OPEN_TEAM)) || undefined;
  } catch {
    return undefined;
  }
}

export function rememberOpenTeam(id: string | undefined) {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(OPEN_TEAM, id ?? "");
  } catch {
    // Without it a reload starts at the list of teams, which loses nothing.
  }
}
