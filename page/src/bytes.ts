/** Base64 and gzip, in which the page holds its parts and the calls carry files. */

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  // Uint8Array.fromBase64 is missing from older browsers.
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}

export function toBase64(content: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(content);
  });
}

export function unpacked(part: string, type = ""): Response {
  const stream = new Blob([fromBase64(part)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "Content-Type": type } });
}
