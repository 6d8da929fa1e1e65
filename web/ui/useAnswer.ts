import { useEffect, useState } from "preact/hooks";
import { errorText } from "./index.ts";

export interface Answer<Value> {
  value?: Value;
  error?: string;
  /** False while this is still the answer to an earlier question. */
  isFresh: boolean;
}

/**
 * What a worker says, asked again whenever one of `inputs` changes. The last answer stays until the next is in.
 * With `pauseMs`, it is asked again only when they have stood still that long.
 */
export function useAnswer<Value>(question: () => Promise<Value>, inputs: unknown[], pauseMs?: number): Answer<Value> {
  const [answer, setAnswer] = useState<{ value?: Value; error?: string; inputs?: unknown[] }>({});
  useEffect(() => {
    let isWanted = true;
    const ask = () =>
      isWanted &&
      question().then(
        (value) => isWanted && setAnswer({ value, inputs }),
        (error) => isWanted && setAnswer({ error: errorText(error), inputs }),
      );
    if (pauseMs && answer.inputs) setTimeout(ask, pauseMs);
    else void ask();
    return () => {
      isWanted = false;
    };
  }, inputs);
  return { ...answer, isFresh: inputs.every((input, index) => answer.inputs?.[index] === input) };
}
