"""Writes the UNO type library of the add-in, so that no user needs LibreOffice's SDK.

The format is the one that the SDK's unoidl-write makes. LibreOffice specifies it in
unoidl/README.md of its source. Only a module with one interface is needed here.
"""

import struct
from collections.abc import Mapping, Sequence

Parameter = tuple[str, str]
"""A name and a UNO type."""

_MAGIC = b"UNOIDL\xff\x00"
_HEADER_SIZE = len(_MAGIC) + 8
_MODULE, _INTERFACE = b"\x00", b"\x05"
_INPUT_PARAMETER = b"\x00"


def type_library(interface: str, methods: Mapping[str, Sequence[Parameter]]) -> bytes:
    """A library that declares `interface`, named "module.Name". Every method returns `any`."""
    module_name, interface_name = interface.split(".")
    body = bytearray()

    def add(content: bytes) -> bytes:
        """Append `content`, and give its offset in the file."""
        offset = _HEADER_SIZE + len(body)
        body.extend(content)
        return _number(offset)

    def entry(name: str, payload: bytes) -> bytes:
        return add(name.encode("ascii") + b"\0") + add(payload)

    module = _MODULE + _list([entry(interface_name, _interface(methods))])
    root_offset = add(entry(module_name, module))
    return _MAGIC + root_offset + _number(1) + bytes(body)


def _interface(methods: Mapping[str, Sequence[Parameter]]) -> bytes:
    bases = _list([_text("com.sun.star.uno.XInterface")])
    optional_bases = attributes = _list([])
    declared = _list([_method(name, parameters) for name, parameters in methods.items()])
    return _INTERFACE + bases + optional_bases + attributes + declared


def _method(name: str, parameters: Sequence[Parameter]) -> bytes:
    declared = [_INPUT_PARAMETER + _text(label) + _text(kind) for label, kind in parameters]
    exceptions = _list([])
    return _text(name) + _text("any") + _list(declared) + exceptions


def _list(items: Sequence[bytes]) -> bytes:
    return _number(len(items)) + b"".join(items)


def _text(text: str) -> bytes:
    return _number(len(text)) + text.encode("ascii")


def _number(number: int) -> bytes:
    return struct.pack("<I", number)
