/** The page's end of the call layer. Calls take turns in one worker, which holds only caches. */

import { toBase64, unpacked } from "./bytes";
import type { FromWorker, Progress, ToWorker } from "./messages";

export type Upload = { id: number; name: string; base64: string };

/** Its message is for the user. */
export class Problem extends Error {}
/** The call was cancelled, or a later one took its place. */
export class Dropped extends Error {}

const STARTING: Progress = { doing: "Starting pmxl", done: 0, total: 0 };
const STOPPED =
  "pmxl stopped, and has been started again. The browser may be short of memory, or too old: " +
  "close other tabs, or use a recent Edge, Chrome or Firefox. What you typed is kept.";

export class Engine {
  onBusy: (isBusy: boolean) => void = () => {};
  onProgress: (progress: Progress | null) => void = () => {};
  private python = new Python((progress) => this.onProgress(progress));
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  /** `files` are sent first, unless the worker has them. */
  call<T>(name: string, args: unknown[], files: Upload[] = [], signal?: AbortSignal): Promise<T> {
    if (this.python.hasEnded) this.restart();
    const python = this.python;
    if (this.waiting++ === 0) {
      this.onBusy(true);
      this.onProgress(python.isReady ? { ...STARTING, doing: "Working" } : STARTING);
    }
    const answer = this.queue.then(async () => {
      if (signal?.aborted) throw new Dropped();
      for (const file of files) await python.keep(file);
      return python.ask<T>(name, args);
    });
    this.queue = answer
      .catch(() => {})
      .finally(() => {
        if (--this.waiting > 0) return;
        this.onBusy(false);
        this.onProgress(null);
      });
    return answer;
  }

  /** Busy Python cannot be interrupted in a page that is opened from disk, so it is replaced. */
  restart(): void {
    this.python.end(new Dropped());
    this.python = new Python((progress) => this.onProgress(progress));
  }
}

class Python {
  isReady = false;
  hasEnded = false;
  private readonly worker: Promise<Worker>;
  private readonly kept = new Set<number>();
  private readonly ended: Promise<never>;
  private fail: (reason: Error) => void = () => {};
  private settle: (answer: string) => void = () => {};

  constructor(private readonly onProgress: (progress: Progress) => void) {
    this.ended = new Promise((_, reject) => {
      this.fail = reject;
    });
    this.ended.catch(() => {});
    this.worker = this.start();
    this.worker.catch((error) => this.crash(String(error)));
  }

  async keep({ id, name, base64 }: Upload): Promise<void> {
    if (!this.kept.has(id)) await this.ask("keep", [id, name, { bytes: base64 }]);
    this.kept.add(id);
  }

  async ask<T>(name: string, args: unknown[]): Promise<T> {
    const worker = await Promise.race([this.ended, this.worker]);
    const answer = new Promise<string>((resolve) => {
      this.settle = resolve;
    });
    worker.postMessage({ kind: "call", request: JSON.stringify([name, args]) } satisfies ToWorker);
    const { result, problem } = JSON.parse(await Promise.race([this.ended, answer]));
    if (problem) throw new Problem(problem);
    return result;
  }

  end(reason: Error): void {
    this.hasEnded = true;
    this.fail(reason);
    this.worker.then((worker) => worker.terminate()).catch(() => {});
  }

  private crash(reason: string): void {
    this.end(new Problem(`${STOPPED} (${reason.slice(-200)})`));
  }

  private async start(): Promise<Worker> {
    const parts: Record<string, string> = {};
    for (const part of document.querySelectorAll<HTMLElement>("script[data-part]")) {
      parts[part.dataset.part ?? ""] = part.textContent;
    }
    // In a page from disk, Chromium starts a module worker only from a data: address.
    const script = await toBase64(await unpacked(parts["worker.js"] ?? "").blob());
    const worker = new Worker(`data:text/javascript;base64,${script}`, { type: "module" });
    worker.onerror = (event) => this.crash(event.message ?? "the worker did not start");
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (this.hasEnded) return;
      if (data.kind === "ready") {
        this.isReady = true;
        document.documentElement.dataset.ready = ""; // for the benchmark, which times the start
      }
      if (data.kind === "progress") this.onProgress(data.progress);
      if (data.kind === "answer") this.settle(data.answer);
      if (data.kind === "crash") this.crash(data.reason);
    };
    worker.postMessage({ kind: "start", parts } satisfies ToWorker);
    return worker;
  }
}
