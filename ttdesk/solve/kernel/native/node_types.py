"""Teaches numba to read nodes and their lists straight from an image, as C reads structs."""

import operator
from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.imputils import RefType, iternext_impl, lower_builtin, lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr, infer_global, signature
from numba.extending import models, register_model

from ttdesk.solve.kernel.native.node import Node, layout

INTEGER = ir.IntType(64)
ADDRESS = INTEGER.as_pointer()


class NodeType(types.Type):
    def __init__(self, kind: type[Node]) -> None:
        self.kind = kind
        super().__init__(kind.__name__)


class ListType(types.IterableType):
    def __init__(self, element: Any) -> None:
        self.element = element
        super().__init__(f"list of {element}")

    @property
    def iterator_type(self) -> Any:
        return CursorType(self.element)


class CursorType(types.SimpleIteratorType):
    def __init__(self, element: Any) -> None:
        super().__init__(f"cursor over {element}", element)


def numba_type(element: Any, is_list: bool = False) -> Any:
    single = types.int64 if element is int else types.float64 if element is float else NodeType(element)
    return ListType(single) if is_list else single


@register_model(NodeType)
class _NodeModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, ADDRESS)


@register_model(ListType)
class _ListModel(models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, [("data", types.CPointer(kind.element)), ("length", types.int64)])


@register_model(CursorType)
class _CursorModel(models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        members = [("values", ListType(kind.yield_type)), ("index", types.EphemeralPointer(types.int64))]
        super().__init__(manager, kind, members)


@infer_getattr
class _Members(AttributeTemplate):
    key = NodeType

    def generic_resolve(self, node: NodeType, name: str) -> Any:
        return _member_type(node, name)


def _member_type(node: NodeType, name: str) -> Any:
    member = layout(node.kind)[name]
    return numba_type(member.element, member.is_list)


def _member_address(context: Any, builder: Any, node: NodeType, value: Any, name: str) -> Any:
    word = builder.gep(value, [INTEGER(layout(node.kind)[name].word)], inbounds=True)
    return builder.bitcast(word, context.get_value_type(_member_type(node, name)).as_pointer())


def _tagged(builder: Any, access: Any, place: str) -> Any:
    """Tells LLVM that different fields never overlap, so that it may keep them in registers."""
    module = builder.module
    kind = module.add_metadata([place, module.add_metadata(["image"]), INTEGER(0)])
    access.set_metadata("tbaa", module.add_metadata([kind, kind, INTEGER(0)]))
    return access


@lower_getattr_generic(NodeType)
def _get_member(context: Any, builder: Any, node: NodeType, value: Any, name: str) -> Any:
    return _tagged(builder, builder.load(_member_address(context, builder, node, value, name)), f"{node}.{name}")


@lower_setattr_generic(NodeType)
def _set_member(context: Any, builder: Any, call: Any, arguments: Any, name: str) -> None:
    node = call.args[0]
    value = context.cast(builder, arguments[1], call.args[1], _member_type(node, name))
    address = _member_address(context, builder, node, arguments[0], name)
    _tagged(builder, builder.store(value, address), f"{node}.{name}")


@infer_global(operator.getitem)
class _GetItem(AbstractTemplate):
    def generic(self, arguments: Any, keywords: Any) -> Any:
        values = arguments[0]
        return signature(values.element, values, types.int64) if isinstance(values, ListType) else None


@infer_global(operator.setitem)
class _SetItem(AbstractTemplate):
    def generic(self, arguments: Any, keywords: Any) -> Any:
        values = arguments[0]
        return signature(types.none, values, types.int64, values.element) if isinstance(values, ListType) else None


@infer_global(len)
class _Length(AbstractTemplate):
    def generic(self, arguments: Any, keywords: Any) -> Any:
        return signature(types.int64, arguments[0]) if isinstance(arguments[0], ListType) else None


def _item_address(builder: Any, values: Any, index: Any) -> Any:
    return builder.gep(builder.extract_value(values, 0), [index], inbounds=True)


@lower_builtin(operator.getitem, ListType, types.Integer)
def _get_item(context: Any, builder: Any, call: Any, arguments: Any) -> Any:
    return _tagged(builder, builder.load(_item_address(builder, *arguments)), str(call.args[0]))


@lower_builtin(operator.setitem, ListType, types.Integer, types.Any)
def _set_item(context: Any, builder: Any, call: Any, arguments: Any) -> Any:
    _tagged(builder, builder.store(arguments[2], _item_address(builder, *arguments[:2])), str(call.args[0]))
    return context.get_dummy_value()


@lower_builtin(len, ListType)
def _length(context: Any, builder: Any, call: Any, arguments: Any) -> Any:
    return builder.extract_value(arguments[0], 1)


@lower_builtin(operator.is_, NodeType, NodeType)
def _same_node(context: Any, builder: Any, call: Any, arguments: Any) -> Any:
    return builder.icmp_unsigned("==", *arguments)


@lower_builtin("getiter", ListType)
def _start_loop(context: Any, builder: Any, call: Any, arguments: Any) -> Any:
    cursor = context.make_helper(builder, call.return_type)
    cursor.values = arguments[0]
    cursor.index = cgutils.alloca_once_value(builder, INTEGER(0))
    return cursor._getvalue()


@lower_builtin("iternext", CursorType)
@iternext_impl(RefType.UNTRACKED)
def _continue_loop(context: Any, builder: Any, call: Any, arguments: Any, result: Any) -> None:
    cursor = context.make_helper(builder, call.args[0], value=arguments[0])
    index = builder.load(cursor.index)
    more = builder.icmp_signed("<", index, builder.extract_value(cursor.values, 1))
    result.set_valid(more)
    with builder.if_then(more):
        item = builder.load(_item_address(builder, cursor.values, index))
        result.yield_(_tagged(builder, item, str(ListType(call.args[0].yield_type))))
        builder.store(builder.add(index, INTEGER(1)), cursor.index)
