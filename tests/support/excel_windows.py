"""What the VBA finds of Windows in the model: two scripting objects, xlwings' DLL, and COM."""

import decimal
import locale
import os
import shutil
from pathlib import Path

from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import (
    EMPTY,
    VBAArray,
    VBACurrency,
    VBADate,
    VBAErrorValue,
    VBAInt,
    VBAObject,
    member,
    method,
)

from tests.support.excel_server import com_error_value, com_time

DLL_STAND_INS = """
Function StrPtr(ByVal text As String)
    StrPtr = text
End Function

Function LoadLibraryW(ByVal path)
    LoadLibraryW = Windows.Load(path)
End Function

Function XLPyDLLActivateAuto(ByRef server As Variant, ByVal config As String, ByVal mode As Long)
    Dim failure As String
    failure = Windows.Start(config)
    If failure = "" Then Set server = Windows Else server = failure
    XLPyDLLActivateAuto = IIf(failure = "", 0, -2147467259)
End Function
"""


def local_path(text):
    return Path(text.replace("\\", os.sep))


def vba_array(rows, base=0):
    items = [
        EMPTY if item is None else item for column in zip(*rows, strict=True) for item in column
    ]
    bounds = [(base, base + len(rows) - 1), (base, base + len(rows[0]) - 1)]
    return VBAArray(bounds, items=items)


class Windows(VBAObject):
    """Stands for every outside object at once, and keeps a record of what it is asked."""

    def __init__(self, server):
        self.server = server
        self.start_failure = ""
        self.declared, self.loaded, self.commands, self.calls = [], [], [], []

    def create_object(self, name):
        assert name in ("WScript.Shell", "Scripting.FileSystemObject")
        return self

    @method
    def ExpandEnvironmentStrings(self, text):
        return os.environ[text.strip("%")]

    @method
    def OpenTextFile(self, path):
        if not local_path(path).is_file():
            raise VBARuntimeError(53, "File not found")
        self._lines = local_path(path).read_text(locale.getencoding()).splitlines()
        return self

    @method
    def FolderExists(self, path):
        return bool(path) and local_path(path).is_dir()

    @method
    def GetFileName(self, path):
        return local_path(path).name

    @method
    def BuildPath(self, folder, name):
        return str(local_path(folder) / name)

    @method
    def CopyFile(self, source, target, overwrite):
        if local_path(target).exists() and not overwrite:
            raise VBARuntimeError(58, "File already exists")
        shutil.copyfile(local_path(source), local_path(target))
        return EMPTY

    @method
    def DeleteFile(self, path):
        local_path(path).unlink()
        return EMPTY

    @member
    def ReadLine(self):
        return self._lines.pop(0)

    @member
    def AtEndOfStream(self):
        return not self._lines

    @method
    def Close(self):
        return EMPTY

    @method
    def Load(self, path):
        if not local_path(path).is_file():
            return 0.0
        self.loaded.append(local_path(path))
        return 1.0

    @method
    def Start(self, command):
        # Windows finds a declared DLL among those loaded, by its file name.
        assert self.loaded[-1].name in self.declared
        self.commands.append(command)
        return self.start_failure

    @method
    def CallUDF(self, *arguments):
        arguments = [_to_python(argument) for argument in arguments]
        self.calls.append(arguments)
        try:
            result = self.server.CallUDF(*arguments)
        except Exception as error:  # xlwings' DLL turns a traceback upside down
            raise VBARuntimeError(-2147467259, f'{error!r}\n  File "udfs.py", line 1') from error
        if not isinstance(result, list):
            return _to_vba(result)
        if isinstance(result[0], list):
            return vba_array([[_to_vba(item) for item in row] for row in result])
        return VBAArray([(0, len(result) - 1)], items=[_to_vba(item) for item in result])


def _to_python(value):
    """As pywin32 converts a Variant."""
    if isinstance(value, VBAArray):
        items = tuple(map(_to_python, value.items))
        if value.dimensions == 1:
            return items
        height = value.bounds[0][1] - value.bounds[0][0] + 1
        return tuple(items[row::height] for row in range(height))
    if isinstance(value, VBAErrorValue):
        return com_error_value(value.number)
    if isinstance(value, VBADate):
        return com_time(value.to_datetime())
    if isinstance(value, VBACurrency):
        return decimal.Decimal(value)
    if isinstance(value, VBAInt):
        return int(value)
    assert not isinstance(value, VBAObject), "only values may cross to Python"
    return None if value is EMPTY else value


def _to_vba(value):
    assert type(value) in (float, str), f"not every Excel would take {value!r} as a cell"
    return value
