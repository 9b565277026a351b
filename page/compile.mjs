// Compiles Python with the page's own interpreter, since bytecode differs between versions.
// In comes the JSON {"a.py": source}, and out goes {"a.pyc": bytecode in Base64}.
import { text } from "node:stream/consumers";
import { loadPyodide } from "pyodide";

const sources = await text(process.stdin);
const python = await loadPyodide();
python.globals.set("sources", sources);
process.stdout.write(
  python.runPython(`
import base64, importlib.util, json, marshal

def bytecode(name, source):
    header = importlib.util.MAGIC_NUMBER + bytes(12)
    code = compile(source.encode(), name, "exec", dont_inherit=True)
    return base64.b64encode(header + marshal.dumps(code)).decode()

json.dumps({name + "c": bytecode(name, text) for name, text in json.loads(sources).items()})
`),
);
