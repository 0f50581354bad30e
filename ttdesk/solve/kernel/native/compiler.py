"""From the engine's Python to object code. The only part that needs numba; it runs in a process of its own."""

import importlib
import inspect
import pkgutil
from collections.abc import Callable
from typing import Any

import llvmlite.binding as llvm
from llvmlite import ir
from numba import cfunc, types
from numba.extending import intrinsic, overload, register_jitable

from ttdesk.solve.kernel import engine
from ttdesk.solve.kernel.engine import bits
from ttdesk.solve.kernel.engine.commands import obey
from ttdesk.solve.kernel.engine.nodes import Kernel
from ttdesk.solve.kernel.native.machine import ENTRY, MOVE_INTO_PLACE, target_machine
from ttdesk.solve.kernel.native.node import WORD
from ttdesk.solve.kernel.native.node_types import ADDRESS, NodeType

_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_INSTRUCTIONS: dict[Callable[[int], int], Callable[[Any, Any], Any]] = {
    bits.ones: lambda builder, mask: builder.ctpop(mask),
    bits.lowest: lambda builder, mask: builder.cttz(mask, ir.IntType(1)(0)),
    bits.highest: lambda builder, mask: builder.sub(mask.type(63), builder.ctlz(mask, ir.IntType(1)(0))),
}


def _use_instruction(function: Callable[[int], int]) -> None:
    @intrinsic
    def instruction(typing: Any, mask: Any) -> Any:
        return types.int64(types.int64), lambda _, builder, __, given: _INSTRUCTIONS[function](builder, given[0])

    overload(function, jit_options=_OPTIONS, strict=False)(lambda mask: lambda mask: instruction(mask))


@intrinsic
def _kernel_at(typing: Any, address: Any) -> Any:
    return NodeType(Kernel)(types.int64), lambda _, builder, __, given: builder.inttoptr(given[0], ADDRESS)


def _enter(words: Any, marks: Any, base: int, root: int, command: int, count: int) -> None:
    if command == MOVE_INTO_PLACE:
        for word in range(count):
            words[word] += base * marks[word]
    else:
        obey(_kernel_at(base + root * WORD), command, count)


def object_code() -> bytes:
    for found in pkgutil.iter_modules(engine.__path__, f"{engine.__name__}."):
        for _, function in inspect.getmembers(importlib.import_module(found.name), inspect.isfunction):
            if function.__module__ != found.name:
                continue
            if function in _INSTRUCTIONS:
                _use_instruction(function)
            else:
                register_jitable(forceinline=hasattr(function, "inlined"), **_OPTIONS)(function)
    pointers = (types.CPointer(types.int64), types.CPointer(types.uint8))
    entry = cfunc(types.void(*pointers, *[types.int64] * 4), error_model="numpy", _nrt=False)(_enter)
    return _optimised(llvm.parse_assembly(entry.inspect_llvm()), entry.native_name)


def _optimised(module: Any, entry: str) -> bytes:
    """Optimising the whole at once is quicker and better than numba's function at a time."""
    for symbol in (*module.functions, *module.global_variables):
        if symbol.name == entry:
            symbol.name = ENTRY
        elif not symbol.is_declaration:
            symbol.linkage = "internal"
    machine = target_machine()
    builder = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=3))
    builder.getModulePassManager().run(module, builder)
    # Numba's helpers are not there when the code is loaded, and LLVM aborts the process over a missing symbol.
    missing = [it.name for it in module.functions if it.is_declaration and not it.name.startswith("llvm.")]
    if missing:
        raise RuntimeError(f"The engine must not call {', '.join(missing)}")
    return bytes(machine.emit_object(module))
