/** Draws the blocks of a screen. All text goes in as text, and a chart as an image. */

import { useState } from "preact/hooks";
import { Addition, Control, FileSlot, LabelledField } from "./fields";
import type { Block, Output, Question, Section, Tone } from "./screen";
import { useSession } from "./session";
import { Evidence, TableView } from "./table";

const MOST_RADIO_BUTTONS = 7;
const FIRST_NOTES = 4;

export function Blocks({ blocks, depth = 2 }: { blocks: Block[]; depth?: number }) {
  // A key that outlives a change keeps the focus where it is when a warning comes or goes.
  const seen = new Map<string, number>();
  return blocks.map((block) => {
    const name = nameOf(block);
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return <BlockView key={`${name} ${seen.get(name)}`} block={block} depth={depth} />;
  });
}

function nameOf(block: Block): string {
  if (block.kind === "section") return block.title;
  return block.kind === "question" ? block.field.key : block.kind;
}

function BlockView({ block, depth }: { block: Block; depth: number }) {
  const { go, fill } = useSession();
  switch (block.kind) {
    case "section":
      return <SectionView {...block} depth={depth} />;
    case "text":
      return <p class={block.style}>{block.text}</p>;
    case "table":
      return <TableView table={block} />;
    case "question":
      return <QuestionView {...block} />;
    case "addition":
      return <Addition {...block} />;
    case "notes":
      return <Notes {...block} />;
    case "figures":
      return (
        <dl class="figures">
          {block.figures.map(({ label, value, remark }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>
                {value} <small>{remark}</small>
              </dd>
            </div>
          ))}
        </dl>
      );
    case "charts":
      return (
        <div class="charts">
          {block.charts.map(({ svg, caption }, at) => (
            <figure key={at}>
              <img src={`data:image/svg+xml,${encodeURIComponent(svg)}`} alt="Chart" />
              <figcaption>{caption}</figcaption>
            </figure>
          ))}
        </div>
      );
    case "fields":
      return (
        <div class="fields">
          {block.fields.map((field) => (
            <LabelledField key={field.key} field={field} />
          ))}
        </div>
      );
    case "files":
      return (
        <ul class="list">
          {block.slots.map((slot) => (
            <FileSlot key={slot.slot} {...slot} />
          ))}
        </ul>
      );
    case "outputs":
      return (
        <ul class="list">
          {block.outputs.map((output) => (
            <OutputView key={output.label} {...output} />
          ))}
        </ul>
      );
    case "fill":
      return (
        <button type="button" onClick={() => fill(block.values)}>
          {block.text}
        </button>
      );
    case "button":
      return (
        <button
          type="button"
          class={block.isMain ? "main" : "link"}
          onClick={() => go(block.place)}
        >
          {block.text}
        </button>
      );
  }
}

function SectionView({ title, isFolded, tone, blocks, depth }: Section & { depth: number }) {
  const [isOpen, setIsOpen] = useState(false);
  const Heading = depth === 2 ? "h2" : "h3";
  if (!isFolded) {
    return (
      <section>
        <Heading>{title}</Heading>
        <Blocks blocks={blocks} depth={depth + 1} />
      </section>
    );
  }
  return (
    <details
      class={`section ${tone ?? ""}`}
      onToggle={(event) => setIsOpen(event.currentTarget.open)}
    >
      <summary>
        <Heading>{title}</Heading>
      </summary>
      <div>{isOpen && <Blocks blocks={blocks} depth={depth + 1} />}</div>
    </details>
  );
}

function Notes({ tone, notes }: { tone: Tone; notes: string[] }) {
  const [showsAll, setShowsAll] = useState(false);
  const drawn = showsAll || notes.length === FIRST_NOTES + 1 ? notes : notes.slice(0, FIRST_NOTES);
  return (
    <ul class={`notes ${tone}`}>
      {drawn.map((note) => (
        <li key={note}>{note}</li>
      ))}
      {notes.length > FIRST_NOTES + 1 && (
        <li>
          <button type="button" class="link" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? "Show fewer" : `Show ${notes.length - FIRST_NOTES} more`}
          </button>
        </li>
      )}
    </ul>
  );
}

function QuestionView({ field, isOpen, rows }: Question) {
  const { work, shown, type } = useSession();
  const value = work.typed[field.key] ?? field.value;
  const isAnswered = !isOpen || work.typed[field.key] !== shown?.work.typed[field.key];
  const hasFewChoices = field.choices.length > 0 && field.choices.length <= MOST_RADIO_BUTTONS;
  return (
    <fieldset class={isAnswered ? "question answered" : "question"}>
      <legend>{field.label}</legend>
      {field.help && <p class="faint">{field.help}</p>}
      {rows && <Evidence summary="Rows that show it" rows={rows} />}
      <div class="answers">
        {hasFewChoices ? (
          field.choices.map((choice) => (
            <label key={choice.value}>
              <input
                type="radio"
                name={field.key}
                checked={choice.value === value}
                onChange={() => type(field.key, choice.value)}
              />
              {choice.label}
            </label>
          ))
        ) : (
          <Control field={field} />
        )}
        <button
          type="button"
          aria-disabled={isAnswered}
          onClick={() => isAnswered || type(field.key, value)}
        >
          {isAnswered ? "✓ Answered" : "Confirm this guess"}
        </button>
      </div>
    </fieldset>
  );
}

function OutputView({ label, help, formats }: Output) {
  const { save } = useSession();
  return (
    <li>
      <div>
        <strong>{label}</strong>
        <small>{help}</small>
      </div>
      {formats.map((format) => (
        <button
          key={format.value}
          type="button"
          aria-label={`${format.label}: ${label}`}
          onClick={() => save(format.value)}
        >
          {format.label}
        </button>
      ))}
    </li>
  );
}
