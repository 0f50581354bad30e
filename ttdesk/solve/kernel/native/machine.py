"""Runs the compiled engine on a copy of an image."""

import ctypes
from array import array
from functools import cache
from typing import Any

import llvmlite.binding as llvm

from ttdesk.solve.kernel.native.image import Image
from ttdesk.solve.kernel.native.node import WORD, Node, layout

ENTRY = "ttdesk_engine"
MOVE_INTO_PLACE = -1


def processor() -> tuple[str, str]:
    """Its name and features. Code compiled for one may not run on another."""
    return llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()


def target_machine() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    name, features = processor()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(name, features, opt=3, codemodel="jitdefault", jit=True)


@cache
def load(code: bytes) -> Any:
    """The entry point. ctypes lets go of the GIL during a call, so threads search side by side."""
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), target_machine())
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    entry: Any = ctypes.CFUNCTYPE(None, *[ctypes.c_int64] * 6)(engine.get_function_address(ENTRY))
    entry.keeps_alive = engine
    return entry


class Machine:
    """Nodes and lists given to it only name places in its own copy of the image."""

    def __init__(self, code: bytes, image: Image, root: Node) -> None:
        self._entry, self._image, self._root = load(code), image, image.word_of(root)
        self._words = array("q", image.words)
        self._floats = memoryview(self._words).cast("B").cast("d")
        self._base = self._words.buffer_info()[0]
        marks = array("B", image.is_address)
        self._entry(self._base, marks.buffer_info()[0], self._base, 0, MOVE_INTO_PLACE, len(marks))

    def run(self, command: int, count: int = 0) -> None:
        self._entry(self._base, 0, self._base, self._root, command, count)

    def get(self, node: Node, name: str) -> Any:
        member = layout(type(node))[name]
        return (self._floats if member.element is float else self._words)[self._image.word_of(node) + member.word]

    def set(self, node: Node, **values: Any) -> None:
        for name, value in values.items():
            member = layout(type(node))[name]
            word = self._image.word_of(node) + member.word
            memory: Any = self._floats if member.element is float else self._words
            if member.is_list:
                first = (self._words[word] - self._base) // WORD
                memory[first : first + len(value)] = array("d" if member.element is float else "q", value)
            else:
                memory[word] = value

    def read(self, values: list[int]) -> list[int]:
        first = self._image.word_of(values)
        return self._words[first : first + len(values)].tolist()
