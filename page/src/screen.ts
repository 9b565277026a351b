/** What a screen is made of. pmxl/hosts/page/blocks.py makes each of these, ready worded. */

export type Tone = "plain" | "good" | "action" | "caution" | "serious";
export type Choice = { value: string; label: string };

export type Field = {
  kind: "field";
  /** Under which the typed text goes back. */
  key: string;
  label: string;
  /** What stands in it until the user types. */
  value: string;
  /** What is used while it is empty. */
  placeholder: string;
  help: string;
  form: "text" | "number" | "date";
  choices: Choice[];
  shortcuts: Choice[];
};

export type Cell =
  | string
  | Field
  | { kind: "badge"; text: string; tone: Tone }
  | { kind: "link"; text: string; place: Place }
  | { kind: "evidence"; text: string; rows: Table };

export type Table = {
  kind: "table";
  name: string;
  columns: { heading: string; meaning: string; role: string; isFigure: boolean }[];
  rows: Cell[][];
  /** How many rows there are, where only the first were sent. */
  total: number;
  /** Whether the last row sums the others. */
  hasTotal: boolean;
  /** Rows of the user's own file keep their shape on a phone, and other tables become cards. */
  isRaw: boolean;
};

export type Question = {
  kind: "question";
  field: Field;
  isOpen: boolean;
  rows: Table | null;
};

export type Slot = { slot: string; label: string; help: string };
export type Output = { label: string; help: string; formats: Choice[] };

export type Section = {
  kind: "section";
  title: string;
  isFolded: boolean;
  tone: Tone | null;
  blocks: Block[];
};

export type Block =
  | Table
  | Question
  | { kind: "text"; text: string; style: "plain" | "headline" | "faint" }
  | { kind: "notes"; tone: Tone; notes: string[] }
  | { kind: "figures"; figures: { label: string; value: string; remark: string }[] }
  | { kind: "charts"; charts: { svg: string; caption: string }[] }
  | { kind: "fields"; fields: Field[] }
  | { kind: "addition"; prefix: string; subject: string; value: string }
  | { kind: "files"; slots: Slot[] }
  | { kind: "outputs"; outputs: Output[] }
  | { kind: "fill"; text: string; values: Record<string, string> }
  | { kind: "button"; text: string; place: Place; isMain: boolean }
  | Section;

export type Place = { screen: string; component?: string };
export type Screen = { title: string; subtitle: string; blocks: Block[] };
