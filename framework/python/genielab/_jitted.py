"""A numba function of two vectors as a C function. Only this module imports numba."""

import collections
import ctypes
from typing import Any

import numba
import numpy as np
from numba.core import cgutils
from numba.extending import intrinsic

from ._objects import Array

# Vectors of up to this dimension are copied to the stack.
_STACK_DIMENSION = 512
_VECTOR = numba.types.CPointer(numba.float64)
_DOUBLES = ctypes.POINTER(ctypes.c_double)


def _room_for_two(typing_context: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        double = context.get_value_type(numba.float64)
        return cgutils.alloca_once(builder, double, size=2 * _STACK_DIMENSION)

    return _VECTOR(), generate


class Jitted:
    """`cfunc` is None if the function does not compile for vectors."""

    def __init__(self, function: Any) -> None:
        self._function = function
        self._failed: collections.deque[tuple[Array, Array]] = collections.deque(maxlen=1)
        keep = ctypes.CFUNCTYPE(None, _DOUBLES, _DOUBLES, ctypes.c_ssize_t)(self._keep_failed)
        # The compiled code holds only its address.
        self._keep = keep
        stack: Any = intrinsic(_room_for_two)

        def compare(a: Any, b: Any, dimension: int) -> Any:
            # Copies, since the function may write to them, as `a -= b` does.
            if dimension <= _STACK_DIMENSION:
                pair = numba.carray(stack(), (2, dimension))
            else:
                pair = np.empty((2, dimension))
            for i in range(dimension):
                pair[0, i] = a[i]
                pair[1, i] = b[i]
            try:
                return function(pair[0], pair[1])
            except Exception:  # A cfunc would print it, and return 0.
                keep(a, b, dimension)
                return np.nan

        self.cfunc: object | None
        try:
            self.cfunc = numba.cfunc(numba.float64(_VECTOR, _VECTOR, numba.intp))(compare)
        except numba.core.errors.NumbaError:
            self.cfunc = None

    def raise_again(self) -> None:
        """Calls the function from Python on the pair for which it last raised, if there is one."""
        try:
            pair = self._failed.pop()
        except IndexError:
            return
        try:
            self._function(*pair)
        except Exception as error:
            raise error from None

    def _keep_failed(self, a: Any, b: Any, dimension: int) -> None:
        self._failed.append((np.array(a[:dimension]), np.array(b[:dimension])))
