// The caller's side: takes requests to a worker one at a time, and replaces it after an abort or a crash.

import { FaryError } from "./error.js";
import type { Reply, Request, Result } from "./messages.js";
import type { CommonOptions } from "./types.js";

/** A worker of either platform. */
export interface Thread {
  post(request: Request): void;
  /** Whether the program has to stay alive for it. */
  setBusy(isBusy: boolean): void;
  end(): void;
}

export type StartThread = (onReply: (reply: Reply) => void) => Thread;
export type Watchers = Pick<CommonOptions, "signal" | "onProgress">;

interface Call {
  request: Request;
  onProgress: Watchers["onProgress"];
  resolve: (result: Result) => void;
  reject: (reason: unknown) => void;
}

export class Queue {
  readonly #start: StartThread;
  /** The first one is running. */
  readonly #calls: Call[] = [];
  #thread: Thread | undefined;

  constructor(start: StartThread) {
    this.#start = start;
  }

  async run(request: Request, { signal, onProgress }: Watchers): Promise<Result> {
    signal?.throwIfAborted();
    let abort = (): void => undefined;
    try {
      return await new Promise<Result>((resolve, reject) => {
        const call = { request, onProgress, resolve, reject };
        abort = () => this.#cancel(call, signal?.reason);
        signal?.addEventListener("abort", abort);
        if (this.#calls.push(call) === 1) this.#postFirst();
      });
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  #postFirst(): void {
    for (let call; (call = this.#calls[0]); this.#calls.shift()) {
      try {
        const thread: Thread = (this.#thread ??= this.#start((reply) => {
          if (thread === this.#thread) this.#hear(reply);
        }));
        thread.setBusy(true);
        return thread.post(call.request);
      } catch (error) {
        call.reject(error);
      }
    }
    this.#thread?.setBusy(false);
  }

  #hear(reply: Reply): void {
    const call = this.#calls[0];
    if (!call) return this.#endThread();
    if (reply.kind === "crashed") return this.#cancel(call, new Error(`fary could not finish: ${reply.message}`));
    if (reply.kind === "progress") {
      try {
        call.onProgress?.(reply.progress);
      } catch (error) {
        this.#cancel(call, error);
      }
      return;
    }
    if (reply.kind === "done") call.resolve(reply.result);
    else call.reject(new FaryError(reply.message));
    this.#calls.shift();
    this.#postFirst();
  }

  #cancel(call: Call, reason: unknown): void {
    const place = this.#calls.indexOf(call);
    if (place < 0) return;
    this.#calls.splice(place, 1);
    call.reject(reason);
    if (place > 0) return;
    // A running module hears no message, so its thread has to go.
    this.#endThread();
    this.#postFirst();
  }

  #endThread(): void {
    this.#thread?.end();
    this.#thread = undefined;
  }
}
