"""Dataclasses that are quick to define and to make."""

from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, cast, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: type[T]) -> type[T]:
    """As `dataclass(frozen=True, slots=True)`, except that it is mypy that forbids assignment.

    That decorator compiles six methods for each class, which for the engine's classes took a third of start-up.
    """
    cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from the signature, slowly
    made: Any = dataclass(slots=True, repr=False, eq=False)(cls)
    key = attrgetter("__class__", *(each.name for each in fields(made) if each.compare))

    def equal(self: T, other: object) -> bool:
        return self is other or (type(other) is type(self) and key(self) == key(other))

    def described(self: T) -> str:
        values = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(made) if each.repr)
        return f"{type(self).__qualname__}({', '.join(values)})"

    for name, method in (("__eq__", equal), ("__hash__", lambda self: hash(key(self))), ("__repr__", described)):
        if name not in vars(made):
            setattr(made, name, method)
    return cast(type[T], made)


@dataclass_transform(eq_default=False, field_specifiers=(field,))
def changing(cls: type[T]) -> type[T]:
    """A dataclass of work in progress, which is neither compared nor printed."""
    return dataclass(slots=True, repr=False, eq=False)(cls)
