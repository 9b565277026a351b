/** Runs pmxl's Python away from the screen's thread, and hands it each request. */

import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import { unpacked } from "./bytes";
import type { FromWorker, ToWorker } from "./messages";

type Page = { serve(request: string): string };

const INSIDE = "inside://page/";

function send(message: FromWorker): void {
  self.postMessage(message);
}

function showProgress(doing: string, done: number, total: number): void {
  send({ kind: "progress", progress: { doing, done, total } });
}

async function start(parts: Record<string, string>): Promise<Page> {
  const part = (name: string, type?: string) => unpacked(parts[name] ?? "", type);
  // Pyodide can only fetch its own two files, so it is given them from inside the page.
  self.fetch = async (address) => part(String(address).replace(INSIDE, ""), "application/wasm");
  const python = await loadPyodide({
    indexURL: INSIDE,
    createPyodideModule,
    lockFileContents: JSON.stringify({ info, packages: {} }),
  });
  const extractDir = python.runPython("import site; site.getsitepackages()[0]");
  for (const name of ["libraries.zip", "pmxl.zip"]) {
    python.unpackArchive(await part(name).arrayBuffer(), "zip", { extractDir });
  }
  const calls = python.pyimport("pmxl.hosts.page.calls");
  calls.rehearse();
  return calls.Page(showProgress);
}

let started: Promise<Page>;

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    if (data.kind === "start") started = start(data.parts);
    const page = await started;
    if (data.kind === "start") send({ kind: "ready" });
    else send({ kind: "answer", answer: page.serve(data.request) });
  } catch (error) {
    send({ kind: "crash", reason: String(error) });
  }
};
