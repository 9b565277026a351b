/** The controls. Each hands its text to the session, and knows nothing of what it means. */

import { useId, useState } from "preact/hooks";
import type { Field, Slot } from "./screen";
import { useSession } from "./session";

/** A bare control, for a table's cell or below a label. */
export function Control({ field, id }: { field: Field; id?: string }) {
  const { work, shown, problem, type } = useSession();
  const [draft, setDraft] = useState<string | null>(null);
  const value = work.typed[field.key] ?? field.value;
  const shared = {
    id,
    "aria-label": id ? undefined : field.label,
    "aria-describedby": id && field.help ? `${id}-help` : undefined,
    "aria-invalid": !!problem && work.typed[field.key] !== shown?.work.typed[field.key],
  };
  if (field.choices.length > 0) {
    return (
      <select {...shared} value={value} onChange={(e) => type(field.key, e.currentTarget.value)}>
        {field.choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
    );
  }
  const commit = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    if (input.value.trim() !== value) type(field.key, input.value.trim());
    setDraft(null);
  };
  const typing = {
    class: field.form,
    value: draft ?? value,
    placeholder: field.placeholder,
    onInput: (event: { currentTarget: HTMLInputElement }) => setDraft(event.currentTarget.value),
  };
  if (field.form === "date") {
    return (
      <input {...shared} {...typing} type="date" onChange={(e) => pickDate(e.currentTarget)} />
    );
  }
  return (
    <input
      {...shared}
      {...typing}
      type="text"
      autocomplete="off"
      onBlur={commit}
      onKeyDown={(event) => event.key === "Enter" && commit(event)}
    />
  );

  /** A year that is being typed passes through 0002, 0020 and 0202. */
  function pickDate(input: HTMLInputElement): void {
    if (input.value < "1900") return;
    type(field.key, input.value);
    setDraft(null);
  }
}

export function LabelledField({ field }: { field: Field }) {
  const { type } = useSession();
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{field.label}</label>
      <Control field={field} id={id} />
      {field.help && <small id={`${id}-help`}>{field.help}</small>}
      {field.shortcuts.map(({ value, label }) => (
        <button key={label} type="button" class="link" onClick={() => type(field.key, value)}>
          {label}
        </button>
      ))}
    </div>
  );
}

/** A new line of the setup, such as a part and the phrases that name it. */
export function Addition(props: { prefix: string; subject: string; value: string }) {
  const { type } = useSession();
  const submit = (form: HTMLFormElement) => {
    const [subject, value] = [...new FormData(form).values()].map((text) => String(text).trim());
    type(props.prefix + subject, value ?? "");
    form.reset();
  };
  return (
    <form
      class="fields addition"
      onSubmit={(event) => {
        event.preventDefault();
        submit(event.currentTarget);
      }}
    >
      {[props.subject, props.value].map((label) => (
        <label key={label} class="field">
          {label}
          <input type="text" name={label} autocomplete="off" required />
        </label>
      ))}
      <button type="submit">Add</button>
    </form>
  );
}

type Picker = { text: string; label?: string; isMain?: boolean; onPick: (files: File[]) => void };

export function FilePicker({ text, label, isMain = false, onPick }: Picker) {
  return (
    <label class={isMain ? "button main" : "button"}>
      {text}
      <input
        type="file"
        class="unseen"
        aria-label={label}
        multiple={isMain}
        onChange={({ currentTarget: input }) => {
          if (input.files?.length) onPick([...input.files]);
          input.value = ""; // so that the same file can be chosen again
        }}
      />
    </label>
  );
}

export function FileSlot({ slot, label, help }: Slot) {
  const { work, attach, detach } = useSession();
  const file = work.files[slot];
  const isNeeded = !work.files[slot === "log" ? "planner" : "log"] && /^(log|planner)$/.test(slot);
  const text = file ? "Replace" : "Choose";
  return (
    <li>
      <div>
        <strong>{label}</strong> {file && <span class="badge action">{file.name}</span>}
        <small>{help}</small>
      </div>
      {file && !isNeeded && (
        <button type="button" aria-label={`Remove: ${label}`} onClick={() => detach(slot)}>
          Remove
        </button>
      )}
      <FilePicker
        text={text}
        label={`${text}: ${label}`}
        onPick={([one]) => one && attach(slot, one)}
      />
    </li>
  );
}
