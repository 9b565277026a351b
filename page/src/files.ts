/** Files on their way into the page and out of it. */

import { fromBase64, toBase64 } from "./bytes";
import { Problem, type Upload } from "./engine";

/** A browser gives Python at most 4 GB, and a workbook unpacks to many times its size. */
export const MOST_MEGABYTES = 30;

export type SavedFile = { name: string; bytes: string };

let uploads = 0;

export function upload(name: string, base64: string): Upload {
  return { id: ++uploads, name, base64 };
}

export async function read(file: File): Promise<Upload> {
  if (file.size > MOST_MEGABYTES * 1e6) {
    throw new Problem(
      `${file.name}: ${Math.ceil(file.size / 1e6)} MB is over this page's limit of ` +
        `${MOST_MEGABYTES} MB. Export fewer years or columns, or use the pmxl command.`,
    );
  }
  const base64 = await toBase64(file).catch(() => {
    throw new Problem(
      `${file.name}: it cannot be read. Choose a file, not a folder, and close it if another ` +
        "program has locked it.",
    );
  });
  return upload(file.name, base64);
}

export function download({ name, bytes }: SavedFile): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    new Blob([fromBase64(bytes)], { type: "application/octet-stream" }),
  );
  link.download = name;
  link.click();
}
