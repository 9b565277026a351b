/** What passes between the page and its worker. */

export type ToWorker =
  { kind: "start"; parts: Record<string, string> } | { kind: "call"; request: string };

export type FromWorker =
  | { kind: "ready" }
  | { kind: "progress"; progress: Progress }
  | { kind: "answer"; answer: string }
  | { kind: "crash"; reason: string };

/** `total` is 0 where the length of the work is not known. */
export type Progress = { doing: string; done: number; total: number };
