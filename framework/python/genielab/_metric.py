"""The `metric` argument: a plugin's name, a Python function, or the address of a C function."""

import ctypes
import dataclasses
import functools
import numbers
import os
import re
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import scipy

from . import _core

if TYPE_CHECKING:
    from ._jitted import Jitted

Value: TypeAlias = bool | int | float | str
# A name, a function of two objects, or one of the things that `compiled_function` knows.
MetricArgument: TypeAlias = str | Callable[..., Any] | object | None

_LENGTH = r"(?:size_t|ssize_t|Py_ssize_t|intptr_t|u?int64_t|u?long(?:long)?|unsignedlong)"
_SYMBOL = r"(?:uint32_t|uint|unsignedint)"
_SIGNATURES = {
    "vectors": rf"double\(double\*,double\*,{_LENGTH}\)",
    "series": rf"double\(double\*,{_LENGTH},double\*,{_LENGTH}\)",
    "sequences": rf"double\({_SYMBOL}\*,{_LENGTH},{_SYMBOL}\*,{_LENGTH}\)",
}


def plain_arguments(given: Mapping[str, Any] | None, what: str) -> dict[str, Value]:
    """As a plugin takes them. None stands for the default."""
    if not isinstance(given, Mapping | None):
        raise TypeError(f"{what} must be a dict, not {type(given).__name__}")
    arguments: dict[str, Value] = {}
    for key, value in (given or {}).items():
        if isinstance(value, bool | np.bool_):
            arguments[key] = bool(value)
        elif isinstance(value, numbers.Integral) and abs(int(value)) < 2**63:
            arguments[key] = int(value)
        elif isinstance(value, numbers.Real):
            arguments[key] = float(value)
        elif isinstance(value, str | os.PathLike):
            arguments[key] = str(os.fspath(value))
        elif value is not None:
            raise TypeError(f"{key} must be a number, a string or a bool, not {value!r}")
    return arguments


def arguments_in(spec: str) -> dict[str, str]:
    """Those of ``name:key=value,...``."""
    arguments = _core.arguments_in(spec) if spec else {}
    return {key: str(value) for key, value in arguments.items()}


@dataclasses.dataclass(frozen=True)
class Compiled:
    address: int
    operands: str
    # Keeps the code where it is.
    owner: object
    jitted: "Jitted | None" = None


def _is_jitted(function: object) -> bool:
    return type(function).__module__.startswith("numba.") and hasattr(function, "py_func")


def _is_cfunc(function: object) -> bool:
    return type(function).__module__.startswith("numba.") and hasattr(function, "ctypes")


def is_pointer(function: object) -> bool:
    kinds = (scipy.LowLevelCallable, ctypes._CFuncPtr)  # type: ignore[attr-defined,unused-ignore]
    is_cffi = type(function).__module__ == "_cffi_backend"
    return is_cffi or isinstance(function, kinds) or _is_cfunc(function)


def compiled_function(function: Any) -> Compiled:
    """From a numba cfunc, a ctypes or cffi pointer, or a scipy.LowLevelCallable."""
    pointer = function.ctypes if _is_cfunc(function) else function
    signature = ""
    if getattr(pointer, "argtypes", True) is not None:
        pointer = scipy.LowLevelCallable(pointer)
        signature = pointer.signature
    for operands, pattern in _SIGNATURES.items():
        if re.fullmatch(pattern, re.sub(r"\bconst\b|\s", "", signature)):
            # As SciPy's C code does, which finds the capsule in the tuple's first place.
            open_capsule = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
                ("PyCapsule_GetPointer", ctypes.pythonapi)
            )
            address = open_capsule(tuple.__getitem__(pointer, 0), signature.encode())
            return Compiled(address, operands, (function, pointer))
    raise TypeError(
        f"the metric has {f'the signature {signature}' if signature else 'no argtypes'}; it must "
        "be double (double *a, double *b, size_t dimension) for vectors, or "
        "double (T *a, size_t a_length, T *b, size_t b_length) with T double or uint32_t"
    )


@functools.lru_cache(maxsize=16)
def _jitted(function: Any) -> "Jitted":
    from ._jitted import Jitted

    return Jitted(function)


def _on_copies(function: Any, /, *pair: Any, **keywords: Any) -> Any:
    """A numba function may write to its arguments, whether or not the engine calls it directly."""
    return function(*(x.copy() if isinstance(x, np.ndarray) else x for x in pair), **keywords)


@dataclasses.dataclass
class Metric:
    """A plugin if `function` is None; then a `name` of None is the default for the objects."""

    name: str | None
    arguments: dict[str, Any]
    function: Any
    triangle_inequality: bool
    compiled: Compiled | None = dataclasses.field(init=False, default=None)

    def __post_init__(self) -> None:
        if is_pointer(self.function):
            self.compiled = compiled_function(self.function)

    @classmethod
    def of(
        cls, metric: MetricArgument, params: Mapping[str, Any] | None, triangle_inequality: bool
    ) -> "Metric":
        if not isinstance(triangle_inequality, bool | np.bool_):
            raise TypeError(f"triangle_inequality must be a bool, not {triangle_inequality!r}")
        if metric is None or isinstance(metric, str):
            return cls(metric, plain_arguments(params, "metric_params"), None, False)
        if not callable(metric) and not is_pointer(metric):
            raise TypeError(f"metric must be a name or a function, not {metric!r}")
        if params and is_pointer(metric):
            raise ValueError("a C function takes no metric_params; compile the values into it")
        return cls(None, dict(params or {}), metric, bool(triangle_inequality))

    @property
    def bare_name(self) -> str | None:
        """None if the caller left the choice to the objects."""
        return "function" if self.function is not None else self.name and self.name.split(":")[0]

    @property
    def is_interpreted(self) -> bool:
        return self.function is not None and self.compiled is None

    def bound_function(self) -> Any:
        if _is_jitted(self.function):
            return functools.partial(_on_copies, self.function, **self.arguments)
        return (
            functools.partial(self.function, **self.arguments) if self.arguments else self.function
        )

    def compile_for_vectors(self) -> None:
        if _is_jitted(self.function) and not self.arguments:
            jitted = _jitted(self.function)
            if jitted.cfunc:
                self.compiled = dataclasses.replace(compiled_function(jitted.cfunc), jitted=jitted)

    def raise_own_error(self) -> None:
        """That of a numba function, if it has raised one. The engine sees only a NaN."""
        if self.compiled and self.compiled.jitted:
            self.compiled.jitted.raise_again()

    def fields(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "compiled"}
