import { useEffect, useState } from "preact/hooks";
import { errorText } from "../../../ui/index.ts";

interface Answer<Value> {
  value?: Value;
  error?: string;
  /** False while the value is still that of earlier inputs. */
  isFresh: boolean;
}

/** What the core says about `inputs`, asked again whenever one of them changes. */
export function useAnswer<Value>(ask: () => Promise<Value>, inputs: unknown[]): Answer<Value> {
  const [answer, setAnswer] = useState<{ value?: Value; error?: string; inputs?: unknown[] }>({});
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (value) => isWanted && setAnswer({ value, inputs }),
      (error) => isWanted && setAnswer({ error: errorText(error), inputs }),
    );
    return () => {
      isWanted = false;
    };
  }, inputs);
  return { ...answer, isFresh: inputs.every((input, index) => input === answer.inputs?.[index]) };
}
