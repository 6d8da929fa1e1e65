import { Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button, Dialog, Section, Select } from "../../ui/index.ts";
import { NewWish, WishRow } from "../person/Wishes.tsx";
import { change, ward } from "../store.ts";
import { distinct } from "./common.tsx";

export function GroupWishes() {
  const [[isAdding, setAdding], [group, setGroup]] = [useState(false), useState<string>()];
  const groups = distinct(ward.value.people.map((person) => person.group)).map((name) => [name, name] as const);
  const add = (
    <Button size="small" icon={Plus} onClick={() => setAdding(true)}>
      Add a group's wish
    </Button>
  );
  return (
    <div class="card">
      <Section title="Wishes for a group" hint="Said once, for everyone in it." action={add}>
        {ward.value.groupWishes?.map((wish) => (
          <WishRow
            key={JSON.stringify(wish)}
            who={wish.group ?? "Everyone"}
            wish={wish}
            onRemove={() => change("Remove a group's wish", { removeGroupWish: wish })}
          />
        ))}
      </Section>
      {isAdding && (
        <Dialog title="A wish for a group" onClose={() => setAdding(false)}>
          <Select<string | undefined>
            label="For"
            options={[[undefined, "Everyone"], ...groups]}
            value={group}
            onChange={setGroup}
          />
          <NewWish
            onAdd={(wish) =>
              change("Add a group's wish", { addGroupWish: { ...wish, group } }).then(() => setAdding(false))
            }
          />
        </Dialog>
      )}
    </div>
  );
}
