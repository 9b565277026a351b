/** The first screen, which needs no Python and so shows at once. */

import { FilePicker } from "./fields";
import { MOST_MEGABYTES } from "./files";
import { useSession } from "./session";

const STEPS = [
  [
    "Check the setup",
    "pmxl works out what your columns and codes mean, and asks where it is unsure.",
  ],
  ["See the plan", "Where the failures and the money go, and what to do about each part."],
  ["Try your own figures", "Change a cost or try an interval, and see the result at once."],
  ["Take it with you", "Save the work list, a report, and a planner workbook for next month."],
];

export function Start() {
  const { work, open, openExample } = useSession();
  const setup = work.files.setup;
  return (
    <div class="start">
      <h1 tabIndex={-1}>How often should each part be replaced?</h1>
      <p class="lead">
        Open an export of work orders from your maintenance system. You get an interval for each
        part, what it saves, and a work list.
      </p>
      <div class="drop">
        <strong>Drop your export here</strong>
        <p class="faint">
          A CSV file or an Excel workbook, up to {MOST_MEGABYTES} MB. A saved planner or setup opens
          here too.
        </p>
        {setup && <p class="badge action">{setup.name} is ready. Now open the export.</p>}
        <div>
          <FilePicker text="Choose a file" isMain onPick={open} />
          <button type="button" onClick={openExample}>
            Try the example
          </button>
        </div>
        <small>The example is synthetic: three years of work orders on 30 trucks.</small>
      </div>
      <ol class="steps">
        {STEPS.map(([title, text]) => (
          <li key={title}>
            <strong>{title}</strong>
            {text}
          </li>
        ))}
      </ol>
    </div>
  );
}
