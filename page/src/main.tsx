/** The frame around the screens: the steps, progress, problems and dropped files. */

import { render } from "preact";
import { useEffect } from "preact/hooks";
import { Blocks } from "./blocks";
import { SessionContext, useNewSession, useProgress, useSession } from "./session";
import { Start } from "./start";

const STEPS = { setup: "Setup", review: "Review", plan: "Plan", work: "Work list", save: "Save" };

function App() {
  const session = useNewSession();
  const { shown, isBehind, isBusy, open } = session;
  const place = shown?.place;

  useEffect(() => {
    // Without this, the browser would leave the page to show the dropped file.
    window.ondragover = (event) => event.preventDefault();
    window.ondrop = (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      open([...event.dataTransfer.files]);
    };
  });

  useEffect(() => {
    if (place) document.querySelector("h1")?.focus();
    window.scrollTo(0, 0);
  }, [place]);

  return (
    <SessionContext.Provider value={session}>
      <Header />
      <main aria-busy={isBusy || (isBehind && !session.problem)} class={isBehind ? "behind" : ""}>
        {shown ? (
          <div key={JSON.stringify(place)} class="screen">
            <div>
              <h1 tabIndex={-1}>{shown.screen.title}</h1>
              <p class="faint">{shown.screen.subtitle}</p>
            </div>
            <Blocks blocks={shown.screen.blocks} />
          </div>
        ) : (
          <Start />
        )}
      </main>
      <Messages />
    </SessionContext.Provider>
  );
}

function Header() {
  const { shown, place, isUnsaved, go, startAgain } = useSession();
  return (
    <header>
      <p class="brand">
        pmxl <span>Maintenance planner</span>
      </p>
      {shown && (
        <>
          <nav aria-label="Steps">
            {Object.entries(STEPS).map(([screen, name]) => (
              <button
                key={screen}
                type="button"
                aria-current={screen === place.screen && "step"}
                onClick={() => go({ screen })}
              >
                {name}
              </button>
            ))}
          </nav>
          <div class="file">
            {isUnsaved && <span>Not saved</span>}
            <button type="button" onClick={startAgain}>
              Start again
            </button>
          </div>
        </>
      )}
    </header>
  );
}

function Messages() {
  const { problem, news, shown, work, cancel, undo } = useSession();
  const progress = useProgress();
  return (
    <aside class="messages" aria-label="Messages">
      <div role="alert">
        {problem && (
          <div class="message serious">
            <p>{problem}</p>
            <button type="button" onClick={undo}>
              {shown && work !== shown.work ? "Undo the change" : "Close"}
            </button>
          </div>
        )}
      </div>
      <div role="status">
        {progress ? (
          <div class="message busy">
            <p>{progress.doing}…</p>
            {progress.total ? (
              <progress aria-label="Progress" value={progress.done} max={progress.total} />
            ) : (
              <progress key="unknown" aria-label="Progress" />
            )}
            <button type="button" onClick={cancel}>
              Cancel
            </button>
          </div>
        ) : (
          news && <p class="message">{news}</p>
        )}
      </div>
    </aside>
  );
}

const root = document.getElementById("app") as HTMLElement;
root.replaceChildren();
render(<App />, root);
