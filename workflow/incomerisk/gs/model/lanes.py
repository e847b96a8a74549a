"""Forty single-precision numbers as one value inside a Numba kernel.

A policy over the savings grid has forty points: too few for the compiler to vectorise a loop over
them well, and few enough to stay in registers. LLVM maps this type onto whatever vector
instructions the processor has. It supports + − × ÷, with scalars too. Bounds are checked only
under `INCOMERISK_CHECK_BOUNDS=1`; without it no instruction is spent on them.
"""

import math
import operator
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.extending import models, overload, register_model

from incomerisk.compiled import CHECK_BOUNDS, kernel

WIDTH = 40
# LLVM handles vectors well only at sizes that are powers of two, so a value has three parts.
_PARTS = {start: ir.VectorType(ir.FloatType(), n) for start, n in ((0, 16), (16, 16), (32, 8))}
_STRUCT = ir.LiteralStructType(list(_PARTS.values()))
_INT = ir.IntType(32)
_MANTISSA_BITS, _EXPONENT_BIAS, _BITS_OF_ROOT_HALF = 23, 127, 0x3F3504F3
_LOG_2 = math.log(2)
intrinsic: Any = extending.intrinsic  # callers pass no typing context, which its stubs overlook


class _Lanes(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Lanes")


@register_model(_Lanes)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _STRUCT)


_LANES = _Lanes()


def _parts(context: Any, builder: Any, value: Any, kind: Any) -> list[Any]:
    """The vectors of `value`, or of a scalar repeated in every lane."""
    if kind == _LANES:
        return [builder.extract_value(value, k) for k in range(len(_PARTS))]
    scalar = context.cast(builder, value, kind, types.float32)
    firsts = [builder.insert_element(v(ir.Undefined), scalar, _INT(0)) for v in _PARTS.values()]
    return [builder.shuffle_vector(v, v, ir.VectorType(_INT, v.type.count)(None)) for v in firsts]


def _check_bounds(context: Any, builder: Any, offset: Any, size: Any) -> None:
    below = builder.icmp_signed("<", offset, offset.type(0))
    above = builder.icmp_signed(">", offset, builder.sub(size, size.type(WIDTH)))
    with cgutils.if_unlikely(builder, builder.or_(below, above)):
        context.call_conv.return_user_exc(builder, IndexError, ("lanes reach outside the array",))


def _addresses(context: Any, builder: Any, kind: Any, array: Any, offset: Any) -> list[Any]:
    view = context.make_array(kind)(context, builder, array)
    if CHECK_BOUNDS:
        _check_bounds(context, builder, offset, view.nitems)
    first = builder.gep(view.data, [offset])
    return [
        builder.bitcast(builder.gep(first, [_INT(start)]), vector.as_pointer())
        for start, vector in _PARTS.items()
    ]


def _holds_lanes(array: Any) -> bool:
    return isinstance(array, types.Array) and array.dtype == types.float32 and array.layout == "C"


@intrinsic
def load(typing: Any, array: Any, offset: Any) -> Any:
    """The forty numbers from a flat `offset` in a contiguous float32 array."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        addresses = _addresses(context, builder, array, *args)
        return cgutils.pack_struct(builder, [builder.load(a, align=4) for a in addresses])

    return (_LANES(array, types.intp), build) if _holds_lanes(array) else None


@intrinsic
def store(typing: Any, array: Any, offset: Any, lanes: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        for k, address in enumerate(_addresses(context, builder, array, *args[:2])):
            builder.store(builder.extract_value(args[2], k), address, align=4)
        return context.get_dummy_value()

    return (types.none(array, types.intp, _LANES), build) if _holds_lanes(array) else None


def _of_one(instruction: Callable[[Any, Any], Any]) -> Any:
    """An operation on one value, part by part."""

    @intrinsic
    def operation(typing: Any, lanes: Any) -> Any:
        def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            parts = _parts(context, builder, args[0], _LANES)
            return cgutils.pack_struct(builder, [instruction(builder, part) for part in parts])

        return _LANES(_LANES), build

    return operation


def _of_two(instruction: Callable[[Any, Any, Any], Any], result: Any = _LANES) -> Any:
    """An operation on two values, part by part. Parts that give a count are added up."""

    @intrinsic
    def operation(typing: Any, left: Any, right: Any) -> Any:
        def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            sides = [
                _parts(context, builder, *arg) for arg in zip(args, (left, right), strict=True)
            ]
            parts = [instruction(builder, a, b) for a, b in zip(*sides, strict=True)]
            if result == _LANES:
                return cgutils.pack_struct(builder, parts)
            return reduce(builder.add, parts)

        return result(left, right), build

    return operation


def _overload(symbol: Any, instruction: str) -> None:
    operation = _of_two(
        lambda builder, a, b: getattr(builder, instruction)(a, b, flags=["contract"])
    )
    overload(symbol)(lambda a, b: (lambda a, b: operation(a, b)) if _LANES in (a, b) else None)


def _from_llvm(name: str, builder: Any, part: Any) -> Any:
    kind, full_name = ir.FunctionType(part.type, [part.type]), f"llvm.{name}.v{part.type.count}f32"
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, full_name), [part])


def _exponent_of(builder: Any, part: Any) -> Any:
    """The whole number nearest to log₂ of a positive number, read off its bits."""
    whole = ir.VectorType(_INT, part.type.count)
    above = builder.sub(builder.bitcast(part, whole), whole(_BITS_OF_ROOT_HALF))
    return builder.sitofp(builder.ashr(above, whole(_MANTISSA_BITS)), part.type)


def _two_to_the(builder: Any, part: Any) -> Any:
    """2 to a whole power from −126 to 127."""
    whole = ir.VectorType(_INT, part.type.count)
    biased = builder.add(builder.fptosi(part, whole), whole(_EXPONENT_BIAS))
    return builder.bitcast(builder.shl(biased, whole(_MANTISSA_BITS)), part.type)


def _count_below(builder: Any, left: Any, right: Any) -> Any:
    bits = builder.bitcast(builder.fcmp_ordered("<", left, right), ir.IntType(left.type.count))
    return builder.ctpop(builder.zext(bits, ir.IntType(64)))


_overload(operator.add, "fadd")
_overload(operator.sub, "fsub")
_overload(operator.mul, "fmul")
_overload(operator.truediv, "fdiv")
minimum = _of_two(lambda builder, a, b: builder.select(builder.fcmp_ordered("<", a, b), a, b))
maximum = _of_two(lambda builder, a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b))
sqrt, floor = _of_one(partial(_from_llvm, "sqrt")), _of_one(partial(_from_llvm, "floor"))
_exponent, _two_to = _of_one(_exponent_of), _of_one(_two_to_the)
count_below = _of_two(_count_below, types.int64)


@kernel(forceinline=True)
def exp(x: Any) -> Any:
    """exp(x/16) by its series, squared four times: within 3e-6 of exp(x), with |x| cut at 10."""
    y = minimum(maximum(x, -10.0), 10.0) * (1 / 16)
    tail = 1 / 120 + y * (1 / 720 + y * (1 / 5040 + y * (1 / 40320)))
    series = 1.0 + y * (1.0 + y * (1 / 2 + y * (1 / 6 + y * (1 / 24 + y * tail))))
    square = series * series
    fourth = square * square
    eighth = fourth * fourth
    return eighth * eighth


@kernel(forceinline=True)
def power(x: Any, p: float) -> Any:
    """x to the power p for x > 0, within 1e-5, with both x and the result cut at about 1e±37."""
    x = minimum(maximum(x, 1e-37), 1e37)
    exponent = _exponent(x)
    near_one = x * _two_to(0.0 - exponent)
    z = (near_one - 1.0) / (near_one + 1.0)
    square = z * z
    rest = (2 / _LOG_2) * z * (1.0 + square * (1 / 3 + square * (1 / 5 + square * (1 / 7))))
    log_2 = minimum(maximum(p * (exponent + rest), -123.0), 123.0)
    whole = floor(log_2 + 0.5)
    y = (log_2 - whole) * _LOG_2
    tail = 1 / 24 + y * (1 / 120 + y * (1 / 720))
    return _two_to(whole) * (1.0 + y * (1.0 + y * (1 / 2 + y * (1 / 6 + y * tail))))
