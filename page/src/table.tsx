/** A table that draws only its first rows until more are asked for, so that none is too long. */

import { useState } from "preact/hooks";
import { Control } from "./fields";
import type { Cell, Table } from "./screen";
import { useSession } from "./session";

const FIRST_ROWS = matchMedia("(max-width: 40rem)").matches ? 8 : 15;
const MORE_ROWS = 100;
const LONG_TEXT = 26;

export function TableView({ table }: { table: Table }) {
  const [most, setMost] = useState(FIRST_ROWS);
  const [sought, setSought] = useState("");
  const isLong = table.rows.length > FIRST_ROWS;
  const rows = table.rows.filter((row) => !isLong || row.some((cell) => holds(cell, sought)));
  const drawn = rows.slice(0, most);
  return (
    <div>
      {isLong && (
        <input
          type="search"
          placeholder="Find"
          aria-label={`Find in ${table.name}`}
          value={sought}
          onInput={(event) => setSought(event.currentTarget.value)}
        />
      )}
      {/* biome-ignore lint/a11y: it scrolls sideways, so the keyboard must reach it */}
      <div class="scroll" role="group" aria-label={table.name} tabIndex={0}>
        <table class={table.isRaw ? "raw" : "cards"}>
          <thead>
            <tr>
              {table.columns.map(({ heading, meaning, role, isFigure }, at) => (
                <th key={at} scope="col" class={isFigure ? "figure" : ""} title={meaning}>
                  {role && <span class="badge action">{role}</span>}
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {drawn.map((row, index) => (
              <tr key={index} class={table.hasTotal && row === table.rows.at(-1) ? "total" : ""}>
                {table.columns.map(({ heading, isFigure }, at) => (
                  <td key={at} class={cellClass(row[at], isFigure)} data-heading={heading}>
                    <CellView cell={row[at] ?? ""} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {isLong && (
        <p class="more">
          {drawn.length.toLocaleString("en")} of {rows.length.toLocaleString("en")} rows
          {table.total > table.rows.length && `, the first of ${table.total.toLocaleString("en")}`}
          {drawn.length < rows.length && (
            <button type="button" class="link" onClick={() => setMost(most + MORE_ROWS)}>
              Show more
            </button>
          )}
        </p>
      )}
    </div>
  );
}

/** Rows that are drawn only once they are unfolded. */
export function Evidence({ summary, rows }: { summary: string; rows: Table }) {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <details class="evidence" onToggle={(event) => setIsOpen(event.currentTarget.open)}>
      <summary>{summary}</summary>
      {isOpen && <TableView table={rows} />}
    </details>
  );
}

function CellView({ cell }: { cell: Cell }) {
  const { go } = useSession();
  if (typeof cell === "string") return cell || null;
  switch (cell.kind) {
    case "field":
      return (
        <>
          <Control key={cell.key} field={cell} />
          {cell.help && <small>{cell.help}</small>}
        </>
      );
    case "badge":
      return <span class={`badge ${cell.tone}`}>{cell.text}</span>;
    case "link":
      return (
        <button type="button" class="link" onClick={() => go(cell.place)}>
          {cell.text}
        </button>
      );
    case "evidence":
      return <Evidence summary={cell.text} rows={cell.rows} />;
  }
}

function cellClass(cell: Cell | undefined, isFigure: boolean): string {
  if (isFigure) return "figure";
  return typeof cell === "string" && cell.length > LONG_TEXT ? "long" : "short";
}

function holds(cell: Cell, sought: string): boolean {
  const text = typeof cell === "string" ? cell : cell.kind === "field" ? cell.value : cell.text;
  return text.toLowerCase().includes(sought.trim().toLowerCase());
}
