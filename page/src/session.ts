/** The user's work, and what can be done to it. Python is told all of it with every call. */

import { createContext } from "preact";
import { useContext, useEffect, useLayoutEffect, useState } from "preact/hooks";
import { Dropped, Engine, Problem, type Upload } from "./engine";
import { download, read, type SavedFile, upload } from "./files";
import type { Progress } from "./messages";
import type { Place, Screen } from "./screen";

/** Files by their slot, such as "log", and typed text by its field's key. */
type Work = { files: Record<string, Upload>; typed: Record<string, string> };
type Wanted = { work: Work; place: Place };
type Shown = Wanted & { screen: Screen };

const NOTHING: Wanted = { work: { files: {}, typed: {} }, place: { screen: "setup" } };
const LOSE_WORK = "Your answers and costs are not saved in a planner workbook. Leave them?";

const engine = new Engine();

export type Session = ReturnType<typeof useNewSession>;
export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  return useContext(SessionContext) as Session;
}

/** Apart from the session, so that each step of progress does not draw the whole screen again. */
export function useProgress(): Progress | null {
  const [progress, setProgress] = useState<Progress | null>(null);
  engine.onProgress = setProgress;
  return progress;
}

export function useNewSession() {
  const [wanted, setWanted] = useState(NOTHING);
  const [shown, setShown] = useState<Shown | null>(null);
  const [savedWork, setSavedWork] = useState(NOTHING.work);
  const [isBusy, setIsBusy] = useState(false);
  const [problem, setProblem] = useState("");
  const [news, setNews] = useState("");
  const { work, place } = wanted;
  const isUnsaved = work !== savedWork && Object.keys(work.typed).length > 0;
  const lastShown = shown ? { work: shown.work, place: shown.place } : NOTHING;
  engine.onBusy = setIsBusy;

  // An ordinary effect would wait until the screen has been painted.
  useLayoutEffect(() => {
    if (!hasLog(wanted.work) || (wanted.work === shown?.work && wanted.place === shown.place))
      return;
    const outdated = new AbortController();
    const { screen, component = "" } = wanted.place;
    const call = wanted.place === shown?.place ? "screen" : "go_to";
    ask<Screen>(call, wanted.work, [screen, component], outdated.signal).then(
      (screen) => outdated.signal.aborted || setShown({ ...wanted, screen }),
      (error) => outdated.signal.aborted || report(error),
    );
    return () => outdated.abort();
  }, [wanted, shown]);

  useEffect(() => {
    window.onbeforeunload = isUnsaved ? (event) => event.preventDefault() : null;
    window.onpopstate = (event) => want((now) => ({ ...now, place: event.state ?? NOTHING.place }));
  });

  function report(error: unknown): void {
    if (!(error instanceof Dropped))
      setProblem(error instanceof Problem ? error.message : `${error}`);
  }

  function want(change: (now: Wanted) => Wanted): void {
    setProblem("");
    setNews("");
    setWanted(change);
  }

  function change(edit: (now: Work) => Partial<Work>): void {
    want((now) => ({ ...now, work: { ...now.work, ...edit(now.work) } }));
  }

  function fill(values: Record<string, string>): void {
    change(({ typed }) => ({ typed: { ...typed, ...values } }));
  }

  /** A log or a planner starts new work. A setup alone is added to the work at hand. */
  async function openUploads(uploads: Upload[]): Promise<void> {
    const slots = await engine.call<[string, number][]>(
      "slots",
      [uploads.map((u) => u.id)],
      uploads,
    );
    const files = Object.fromEntries(
      uploads.flatMap((file) =>
        slots.filter(([, id]) => id === file.id).map(([slot]) => [slot, file]),
      ),
    );
    const isNew = hasLog({ files, typed: {} }) && hasLog(work);
    if (isNew && isUnsaved && !confirm(LOSE_WORK)) return;
    const kept = isNew ? NOTHING.work : work;
    history.replaceState(null, "");
    want(() => ({
      work: { ...kept, files: { ...kept.files, ...files } },
      place: { ...NOTHING.place },
    }));
  }

  return {
    work,
    place,
    shown,
    isBusy,
    problem,
    news,
    isUnsaved,
    /** Whether the screen shows something other than what was last asked for. */
    isBehind: hasLog(work) && (work !== shown?.work || place !== shown.place),

    open(files: File[]): void {
      setProblem("");
      Promise.all(files.map(read)).then(openUploads).catch(report);
    },
    openExample(): void {
      engine
        .call<SavedFile>("example", [])
        .then(({ name, bytes }) => openUploads([upload(name, bytes)]))
        .catch(report);
    },
    attach(slot: string, file: File): void {
      read(file).then(
        (own) => change(({ files }) => ({ files: { ...files, [slot]: own } })),
        report,
      );
    },
    detach(slot: string): void {
      change(({ files: { [slot]: _, ...files } }) => ({ files }));
    },
    fill,
    type: (key: string, text: string) => fill({ [key]: text }),
    go(next: Place): void {
      history.pushState(next, "");
      want((now) => ({ ...now, place: next }));
    },
    save(format: string): void {
      setProblem("");
      ask<SavedFile & { holdsAll: boolean }>("output", work, [format]).then((file) => {
        download(file);
        setNews(`${file.name} is in your browser's downloads.`);
        if (file.holdsAll) setSavedWork(work);
      }, report);
    },
    /** Back to what the screen shows. */
    undo(): void {
      want(() => lastShown);
    },
    cancel(): void {
      engine.restart();
      want(() => lastShown);
      setNews(shown && work !== shown.work ? "Cancelled. The change is undone." : "Cancelled.");
    },
    startAgain(): void {
      if (isUnsaved && !confirm(LOSE_WORK)) return;
      if (isBusy) engine.restart();
      setShown(null);
      want(() => NOTHING);
    },
  };
}

function hasLog({ files }: Work): boolean {
  return "log" in files || "planner" in files;
}

function ask<T>(name: string, work: Work, rest: string[], signal?: AbortSignal): Promise<T> {
  const files = Object.entries(work.files).map(([slot, file]) => [slot, file.id]);
  const args = [files, Object.entries(work.typed), localDate(), ...rest];
  return engine.call<T>(name, args, Object.values(work.files), signal);
}

function localDate(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
