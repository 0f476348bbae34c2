"""The meaning of a whole formula, whose dimensions have already been checked."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from ...caution import N_, Caution
from ...errors import InputError
from ...names import CellName
from ..dimension import DIMENSIONLESS, TEMPERATURE
from ..evaluate import Evaluator, UndefinedError
from ..functions import FUNCTIONS, notation_of, standing_for
from ..infer import KindOf, exponent_of, infer
from ..kinds import Kind
from ..tree import Binary, Call, Cases, Compare, Expr, Negate, Number, Ref, Stripped, Tagged, walk
from ..units import Unit
from . import rotation, scales, temperature
from .model import UNKNOWN, WORK, Factor, Meaning, Measure, Warn, column_beside_start, is_rate, meaning_of

_ICE_POINT = 273.15


def shared(measures: Sequence[Measure], use: str, warn: Warn) -> Measure:
    """The measure of values that are compared, or of which one is chosen. `use` is the verb, for a message."""
    telling = [each for each in measures if each.meaning.bare != 0] or measures
    dimension, meanings = telling[0].dimension, [each.meaning for each in measures]
    if dimension == TEMPERATURE:
        return Measure(dimension, temperature.check_alike(meanings, use, warn))
    return _alike(measures, use, warn, is_sum=False)


def _alike(measures: Sequence[Measure], use: str, warn: Warn, is_sum: bool) -> Measure:
    meanings = [each.meaning for each in measures]
    dimension = next((each.dimension for each in measures if each.meaning.bare != 0), DIMENSIONLESS)
    if all(meaning.bare is not None for meaning in meanings):
        return Measure(dimension, next((each for each in meanings if abs(each.bare or 0) > 1), meanings[0]))
    if dimension == DIMENSIONLESS:
        turning = rotation.check_alike(meanings, use, warn)
        meaning = scales.check_alike(meanings, is_sum, warn)
        return Measure(dimension, replace(meaning, radians=turning.radians, cycles=turning.cycles))
    if is_rate(dimension):
        return Measure(dimension, rotation.check_alike(meanings, use, warn))
    return Measure(dimension, rotation.check_work(meanings, warn) if dimension == WORK else UNKNOWN)


def shown_in(measure: Measure, unit: Unit, warn: Warn) -> Meaning:
    """The meaning of a result once it is given this unit."""
    given, own = measure.meaning, meaning_of(unit)
    if unit.dimension == TEMPERATURE:
        temperature.check_shown(given, bool(unit.offset), warn)
        if own.readings == 0 and given.readings:
            raise InputError("it is a thermometer reading, not a difference", "Show it in degC, degF or K.")
        return replace(given, bare=None) if own.readings is None else own
    # Work is often shown in N·m, so that unit says nothing of a result.
    if own == UNKNOWN or own.work == "moment":
        return replace(given, bare=None) if unit.text else given
    _alike((measure, Measure(unit.dimension, own)), "mix", warn, is_sum=False)
    return own


class Interpreter:
    """Works out the measure of formulas, and notes the `cautions` that they call for.

    `on_a_scale` says whether a name is shown in degC or degF.
    """

    def __init__(self, kind_of: KindOf, on_a_scale: Callable[[str], bool]) -> None:
        self.kind_of, self.on_a_scale = kind_of, on_a_scale
        self.cautions: list[Caution] = []
        self._multiplied: list[Expr] = []  # the readings that stand in a product, in the value being judged

    def warn(self, caution: Caution) -> None:
        if caution not in self.cautions:
            self.cautions.append(caution)

    def value(self, node: Expr) -> Measure:
        """The measure of a whole result, a branch, or a side of a comparison."""
        outer, self._multiplied = self._multiplied, []
        measure = self._measure(node)
        multiplied, self._multiplied = self._multiplied, outer
        if not multiplied:
            return measure
        readings = temperature.readings_in(node, self.kind_of)
        if readings is None:
            self._warn_of_kelvin(multiplied)
        if measure.dimension != TEMPERATURE:
            return measure
        return Measure(TEMPERATURE, Meaning(readings))

    def _warn_of_kelvin(self, multiplied: list[Expr]) -> None:
        text = N_(
            "{value} is a thermometer reading, so it is multiplied in kelvin from absolute zero. If it is a "
            "difference, give it in K. If kelvin is meant, first put it in K in a step of its own."
        )
        for node in (node for factor in multiplied for node in walk(factor)):
            if isinstance(node, Ref) and self.on_a_scale(node.name):
                self.warn(Caution.of(text, value=CellName.of(node.name).local))
            elif isinstance(node, Number) and node.unit.offset:
                self.warn(Caution.of(text, value=f"{node.number:g} {node.unit.text}"))

    def _measure(self, node: Expr) -> Measure:
        match node:
            case Ref():
                return measure_of(self.kind_of(node.name))
            case Number():
                return _of_number(node)
            case Negate():
                dimension, meaning = self._measure(node.operand)
                readings, bare = meaning.readings and -meaning.readings, meaning.bare and -meaning.bare
                return Measure(dimension, replace(meaning, readings=readings, bare=bare))
            case Binary(op="+" | "-"):
                return self._sum(node)
            case Binary(op="^"):
                self._measure(node.right)
                return self._power(node.left, exponent_of(node.right))
            case Binary():
                return self._product(node)
            case Compare():
                shared((self.value(node.left), self.value(node.right)), "compare", self.warn)
            case Cases():
                for branch in node.branches:
                    if branch.condition is not None:
                        self._measure(branch.condition)
                return shared([self.value(branch.value) for branch in node.branches], "choose between", self.warn)
            case Call():
                return self._call(node)
            case Stripped():
                return self._stripped(node)
            case Tagged():
                return Measure(node.unit.dimension, meaning_of(node.unit))
        return Measure(DIMENSIONLESS)

    def _stripped(self, node: Stripped) -> Measure:
        given, taken = self._measure(node.operand), meaning_of(node.unit)
        if given.dimension == TEMPERATURE:
            temperature.check_shown(given.meaning, bool(node.unit.offset), self.warn)
        rotation.check_alike((given.meaning, taken), "mix", self.warn)
        return Measure(DIMENSIONLESS, Meaning(converted_to="deg") if node.unit.text == "deg" else UNKNOWN)

    def _sum(self, node: Binary) -> Measure:
        left, right = self._measure(node.left), self._measure(node.right)
        sign, use = (1, "add") if node.op == "+" else (-1, "subtract")
        a, b = left.meaning, right.meaning
        if a.bare is not None and b.bare is not None:
            return Measure(
                left.dimension, Meaning(bare=a.bare + sign * b.bare, is_default=a.is_default or b.is_default)
            )
        if TEMPERATURE not in (left.dimension, right.dimension):
            return _alike((left, right), use, self.warn, is_sum=True)
        if a.readings or b.readings:
            if 0 in (a.bare, b.bare):
                raise InputError(f"cannot {use} a temperature and a bare 0", "Write 0 degC or 0 K.")
            if any(isinstance(side, Number) and _is_ice_point(side) for side in (node.left, node.right)):
                raise InputError(
                    "a reading carries its unit, so the 273 K would convert it a second time",
                    "Leave it out, and give the step `unit: K`.",
                )
        return Measure(TEMPERATURE, temperature.of_sum(a, b, sign))

    def _factors(self, node: Expr, power: int) -> Iterator[Factor]:
        if isinstance(node, Binary) and node.op in ("*", "/"):
            yield from self._factors(node.left, power)
            yield from self._factors(node.right, power if node.op == "*" else -power)
            return
        measure = self._measure(node)
        if measure.meaning.readings:
            self._multiplied.append(node)
        base = node.left if isinstance(node, Binary) and node.op == "^" else node
        yield Factor(measure, power, is_pi=notation_of(base) == "constant")

    def _product(self, node: Binary) -> Measure:
        factors, dimension = list(self._factors(node, 1)), DIMENSIONLESS
        for measure, power, _ in factors:
            dimension = dimension * measure.dimension if power > 0 else dimension / measure.dimension
        # The ratio of two plain inputs is a share, whatever their sizes.
        if all(factor.meaning.bare for factor in factors) and sum(each.meaning.is_default for each in factors) <= 1:
            bare = math.prod(factor.multiplier for factor in factors)
            return Measure(dimension, Meaning(bare=bare, is_default=any(each.meaning.is_default for each in factors)))
        scale = scales.of_product(factors, dimension == DIMENSIONLESS, self.warn)
        turning = rotation.of_product(factors, dimension, self.warn)
        if dimension == TEMPERATURE:
            return Measure(dimension, temperature.of_product(factors))
        if dimension == WORK:
            return Measure(dimension, Meaning(work=rotation.work_of_product(factors)))
        if dimension == DIMENSIONLESS and not scale.converted_to:
            return Measure(dimension, replace(scale, radians=turning.radians, cycles=turning.cycles))
        return Measure(dimension, scale if dimension == DIMENSIONLESS else turning)

    def _power(self, base: Expr, power: Fraction | None) -> Measure:
        dimension, meaning = self._measure(base)
        if meaning.readings:
            self._multiplied.append(base)
        if power is None or dimension == DIMENSIONLESS:
            return Measure(DIMENSIONLESS)
        raised = Meaning(radians=meaning.radians * power, cycles=meaning.cycles * power)
        raised = replace(raised, counted_in=meaning.counted_in, doubtful=meaning.doubtful)
        dimension **= power
        return Measure(dimension, rotation.of_root(raised, dimension) if power < 1 else raised)

    def _of_pairs(self, node: Call) -> Measure:
        y, x = map(self._measure, node.arguments)
        # An intercept depends on where x is zero, and an integral on where y is.
        for function, at, measure in (("intercept", 1, x), ("integral", 0, y)):
            names = (part.name for part in walk(node.arguments[at]) if isinstance(part, Ref))
            if node.function == function and measure.meaning.readings and any(map(self.on_a_scale, names)):
                raise InputError(
                    f"this {function} depends on where the temperature is counted from",
                    "Subtract that temperature from the column, as in t.T - 0 degC.",
                )
        if node.function == "intercept":
            return Measure(y.dimension, replace(y.meaning, bare=None))
        dimension = infer(node, self.kind_of).dimension
        if is_rate(dimension) or dimension == DIMENSIONLESS:
            factors = Factor(y, 1), Factor(x, -1 if node.function == "slope" else 1)
            return Measure(dimension, rotation.of_product(factors, dimension, self.warn))
        return Measure(dimension, temperature.DIFFERENCE if dimension == TEMPERATURE else UNKNOWN)

    def _call(self, node: Call) -> Measure:
        name = node.function
        if name not in FUNCTIONS:
            if name in ("over", "over_fixed"):
                self._measure(node.arguments[1])
            measure = self._measure(standing_for(node))
            if column := column_beside_start(node, self.kind_of):
                # The table gives the warnings, once it knows all its columns.
                return shared((self._measure(column), measure), "start a column of", lambda _: None)
            return measure
        function = FUNCTIONS[name]
        if function.of_pairs:
            return self._of_pairs(node)
        if function.notation == "root":
            return self._power(node.arguments[0], function.unit_power)
        arguments = [self.value(argument) for argument in node.arguments]
        if function.takes_angle:
            scales.check_angle_of(name, arguments[0].meaning, self.warn)
            if arguments[0].meaning.cycles:
                raise InputError(f"{name} takes radians, and this counts cycles", "Multiply it by 2*pi.")
        if function.gives_angle:
            return Measure(DIMENSIONLESS, Meaning(counted_in="angle", radians=1))
        if function.rounds and (function.unit_power is None or len(arguments) == 1):
            places = None if function.unit_power else _places(node)
            scales.check_rounding(name, arguments[0].meaning, places, self.warn)
            return Measure(DIMENSIONLESS)
        gathers = function.takes_columns  # it picks or adds, and so takes readings
        if not gathers and not function.takes_blank and any(each.meaning.readings for each in arguments):
            raise InputError(
                f"{name} of a thermometer reading would be worked in kelvin",
                "Declare the formula `empirical: {t: degC}`, and leave the unit off its numbers.",
            )
        if function.unit_power is None:
            return Measure(infer(node, self.kind_of).dimension)
        dimension, meaning = shared(arguments, f"take {name} of", self.warn)
        if function.notation == "sum":
            meaning = replace(meaning, readings=meaning.readings and 2)
        return Measure(dimension, meaning if gathers and not function.written_out else replace(meaning, bare=None))


def _of_number(node: Number) -> Measure:
    unit = node.unit
    if not unit.text:
        return Measure(DIMENSIONLESS, Meaning(bare=node.number))
    if unit.dimension == TEMPERATURE and meaning_of(unit).readings is None:
        return Measure(TEMPERATURE, temperature.of_literal(node.si))
    return Measure(unit.dimension, meaning_of(unit))


def _is_ice_point(number: Number) -> bool:
    return not number.unit.offset and _ICE_POINT - 0.16 < number.si < _ICE_POINT + 0.06


def _places(rounding: Call) -> float:
    """The decimal places that it rounds to; many, if they are not known."""
    try:
        return Evaluator({}).number(rounding.arguments[1]) if len(rounding.arguments) > 1 else 0
    except (KeyError, UndefinedError):
        return math.inf


def measure_of(kind: Kind) -> Measure:
    return Measure(kind.dimension, kind.meaning)
