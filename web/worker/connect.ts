import { type Remote, wrap } from "comlink";
import { t } from "../language/speech.ts";
import type { Ready } from "./serve.ts";

/** The functions of a WebAssembly bundle, each now returning a promise. */
export type Bundle<Module> = Remote<Omit<Module, "default" | "initSync">>;

export class WorkerStopped extends Error {}

export interface Connection<Module> {
  api: Bundle<Module>;
  /** Ends the worker. Calls that are under way fail with {@link WorkerStopped}. */
  end(): void;
  isAlive(): boolean;
}

type Method = (...args: unknown[]) => Promise<unknown>;

/** Talks to one worker. Where comlink alone would wait for ever on a dead worker, every call fails. */
export function connect<Module>(worker: Worker, onDeath?: () => void): Connection<Module> {
  const waiting = new Set<(error: Error) => void>();
  let stopped: WorkerStopped | undefined;
  let port: Remote<Record<string, Method>> | undefined;

  function stop(message: string, died = true) {
    if (stopped) return;
    stopped = new WorkerStopped(message);
    worker.terminate();
    for (const reject of waiting) reject(stopped);
    if (died) onDeath?.();
  }
  const die = () => stop(t("The calculation stopped unexpectedly. Nothing was changed. Please try again."));

  const ready = new Promise<void>((resolve) => {
    const onReady = ({ data }: MessageEvent<Ready>) => {
      if (data.failure)
        return stop(
          t("Part of the app could not be loaded ({cause}). Reload the page.", { cause: data.failure }),
          false,
        );
      // The worker holds this lock for life, so getting it means that the worker is gone.
      if (data.lock) void navigator.locks.request(data.lock, die);
      port = wrap(worker);
      resolve();
    };
    worker.addEventListener("message", onReady, { once: true });
  });
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    if (port) die();
    else stop(t("Part of the app could not be loaded. Check the connection and reload the page."), false);
  });

  function guarded(run: () => Promise<unknown> | undefined): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (stopped) return reject(stopped);
      waiting.add(reject);
      // After a trap the module's memory cannot be trusted.
      const fail = (error: Error) => (["RuntimeError", "RangeError"].includes(error.name) ? die() : reject(error));
      void ready
        .then(run)
        .then(resolve, fail)
        .finally(() => waiting.delete(reject));
    });
  }

  /** A class of the bundle gives an object whose methods are guarded in the same way. */
  function guard(target: () => Record<string, Method> | undefined): object {
    const member = (name: string) =>
      new Proxy(class {}, {
        apply: (_, __, args) => guarded(() => target()?.[name]?.(...args)),
        construct: (_, args) =>
          guarded(() => Reflect.construct(target()?.[name] as Method, args)).then((made) =>
            guard(() => made as Record<string, Method>),
          ),
      });
    return new Proxy(
      {},
      { get: (_, name) => (typeof name === "string" && name !== "then" ? member(name) : undefined) },
    );
  }

  return { api: guard(() => port) as Bundle<Module>, end: () => stop("Stopped.", false), isAlive: () => !stopped };
}

/**
 * A bundle whose worker starts at the first call and is replaced when it dies. A call that a death cuts short is
 * tried once more, so this is for functions only: objects would not survive.
 */
export function lasting<Module>(start: () => Worker, onDeath?: () => void): Bundle<Module> {
  let connection: Connection<Module> | undefined;
  function call(name: string, args: unknown[]) {
    if (!connection?.isAlive()) connection = connect(start(), onDeath);
    return (Reflect.get(connection.api, name) as Method)(...args);
  }
  const retrying =
    (name: string): Method =>
    (...args) =>
      call(name, args).catch((error) => (error instanceof WorkerStopped ? call(name, args) : Promise.reject(error)));
  const get = (_: object, name: string | symbol) =>
    typeof name === "string" && name !== "then" ? retrying(name) : undefined;
  return new Proxy({}, { get }) as Bundle<Module>;
}
