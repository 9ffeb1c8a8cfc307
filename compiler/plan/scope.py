"""The ids that a plan declares, and the findings that arise from looking them up."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from compiler.findings import Finding
from compiler.plan.needs import Need, Needs, Option, in_order, required
from compiler.plan.notation import Notation, split_count
from compiler.plan.recipe import When
from compiler.plan.source import Source
from compiler.reading.document import KeyPath
from compiler.words import did_you_mean

Raw = dict[str, Any]
# By noun and old id in lower case, the id to read in its place. A diff uses it to undo renames.
Respelling = Mapping[tuple[str, str], str]
_SECTIONS = {
    "priority": "priorities",
    "policy": "policies",
    "response": "responses",
    "condition": "conditions",
    "station": "stations",
}


def each(value: Any, at: KeyPath) -> Iterator[tuple[Any, KeyPath]]:
    """The items of a list, or a lone value as its only item. None marks a rejected item."""
    if isinstance(value, list):
        for index, item in enumerate(value):
            if item is not None:
                yield item, (*at, index)
    elif value is not None:
        yield value, at


def texts(value: Any) -> tuple[str, ...]:
    if value is None:
        return ()
    return (value,) if isinstance(value, str) else tuple(dict.fromkeys(filter(None, value)))


def number(value: str | None) -> int | None:
    return None if value is None else int(value)


def is_true(value: str | None) -> bool:
    return value is not None and value.lower() in ("true", "yes")


def capabilities(value: Any) -> tuple[str, ...]:
    return tuple(sorted({text.casefold() for text in texts(value)}))


class PlanScope:
    def __init__(self, source: Source, respelling: Respelling) -> None:
        self.source, self.respelling = source, respelling
        self.aid: dict[Option, KeyPath] = {}
        self.named_units: set[str] = set()
        self.findings: list[Finding] = []
        self.damaged: set[KeyPath] = set()
        self.notation = Notation({}, {})
        self.values: dict[str, dict[str, str]] = {}
        self._declared: dict[str, dict[str, tuple[str, KeyPath]]] = {}
        self.used: set[tuple[str, str]] = set()
        self._sent: dict[str, tuple[Needs, list[tuple[str, str]]]] = {}
        # How often notation has named a unit or an agency.
        self.particular_uses = 0
        # In lower case, the codes whose own ids hold a *, which is then no pattern.
        self.starred_codes: frozenset[str] = frozenset()

    def error(
        self,
        rule: str,
        at: KeyPath,
        message: str,
        hint: str = "",
        key: bool = False,
        part: str = "",
    ) -> None:
        self.damaged.add(at[:2])
        self.findings.append(self.source.finding(rule, at, message, hint, key=key, part=part))

    def spelled(self, noun: str, name: str) -> str:
        return self.respelling.get((noun, name.casefold()), name) if self.respelling else name

    def declare(self, noun: str, name: str, at: KeyPath, key: bool = True) -> bool:
        """Record an id. False, with an error, if it is taken."""
        known = self._declared.setdefault(noun, {})
        first, first_at = known.setdefault(name.casefold(), (name, at))
        if first_at is at:
            return True
        line = self.source.locate(first_at, key=True).line
        clash = "repeats" if first == name else "differs only by letter case from"
        message = f"{noun} {name} {clash} {first} on line {line}"
        self.error("duplicate-id", at, message, "remove or rename one of them", key)
        return False

    def section(self, noun: str, data: Raw, key: str) -> Iterator[tuple[str, Any, KeyPath]]:
        """Declare and yield each entry of a top-level mapping."""
        for name, raw in data.get(key, {}).items():
            at = (key, name)
            if self.declare(noun, name, at):
                yield self.spelled(noun, name), raw, at

    def find(self, noun: str, name: str | None, at: KeyPath, key: bool = False) -> str | None:
        """The declared spelling of an id. None, with an error, if there is none."""
        if name is None:
            return None
        known = self._declared.get(noun, {})
        if entry := known.get(name.casefold()):
            self.used.add((noun, entry[0]))
            return self.spelled(noun, entry[0])
        hint = did_you_mean(name, (entry[0] for entry in known.values()))
        message = f'{_owner(at)}the {noun} "{name}" is not declared'
        self.error(f"unknown-{noun}", at, message, hint or f"add it to {_SECTIONS[noun]}", key)
        return None

    def unused(self) -> tuple[tuple[str, str, KeyPath], ...]:
        return tuple(
            (noun, name, at)
            for noun in ("unit type", "priority", "policy", "condition", "response", "group")
            for name, at in self._declared.get(noun, {}).values()
            if (noun, name) not in self.used
        )

    def when(self, raw: Raw | None, at: KeyPath) -> When:
        when: dict[str, tuple[str, ...]] = {}
        for typed, wanted in (raw or {}).items():
            name = self.find("condition", typed, (*at, typed), key=True)
            if name in when:
                self.error("duplicate-id", (*at, typed), f"{name} is tested twice", key=True)
            if name not in self.values:
                continue
            known, values = self.values[name], []
            for value, value_at in each(wanted, (*at, typed)):
                if value.casefold() in known:
                    values.append(known[value.casefold()])
                else:
                    message = f'{_owner(at)}"{value}" is not a value of {name}'
                    hint = did_you_mean(value, known.values())
                    self.error("unknown-value", value_at, message, hint)
            when[name] = tuple(dict.fromkeys(values))
        return tuple(when.items())

    def unit(self, name: str, at: KeyPath, key: bool = False) -> Option | None:
        """A unit type or a unit, by its id alone."""
        option = self.notation.known.get(name.casefold())
        if option is None:
            message, hint = f"no unit type {name} is declared", self.notation.suggest(name)
            if "/" in name or name.casefold() in self.notation.groups:
                message, hint = f"{name} is not one of this plan's types or units", ""
            self.error("unknown-unit-type", at, _owner(at) + message, hint, key)
        else:
            self._use([option], at)
        return option

    def unit_type(self, name: str, at: KeyPath) -> str | None:
        option = self.unit(name, at)
        if option and option.named:
            self.error("unknown-unit-type", at, f"{name} is a unit, not a unit type")
        return option.unit if option and not option.named else None

    def sure_needs(self, raw: Any, at: KeyPath) -> Needs:
        """For the keys in which a unit cannot depend on being closer."""
        needs = self.needs(raw, at)
        if any(need.if_closer for need in needs):
            key = at[-3] if at[-1] == "units" else at[-1]
            message = f"{_owner(at)}if_closer has no meaning in {key}"
            self.error("bad-value", at, message, "use it only in send, add and remove")
        return needs

    def send(self, raw: Any, at: KeyPath) -> Needs | None:
        if raw is None:
            return None
        return () if isinstance(raw, str) and raw.casefold() == "none" else self.needs(raw, at)

    def needs(self, raw: Any, at: KeyPath) -> Needs:
        if raw is None:
            return ()
        if isinstance(raw, str):
            return self._notation(raw, at)
        needs: list[Need] = []
        for item, item_at in each(raw, at):
            is_short = isinstance(item, str)
            needs += self._notation(item, item_at) if is_short else self._long_form(item, item_at)
        return in_order(needs)

    def _long_form(self, raw: Raw, at: KeyPath) -> list[Need]:
        keys = [key for key in ("units", "consider") if key in raw]
        if len(keys) != 1:
            if at[:2] not in self.damaged:
                self.error("bad-value", at, f"{_owner(at)}give either units or consider")
            return []
        if_closer = is_true(raw.get("if_closer"))
        if if_closer and keys == ["consider"]:
            message = f"{_owner(at)}advice is never sent, so it cannot go if it is closer"
            self.error("bad-value", (*at, "if_closer"), message, "write units in place of consider")
        return [
            need._replace(
                role=raw.get("role", need.role),
                mode=raw.get("mode", need.mode),
                capabilities=capabilities([*need.capabilities, *texts(raw.get("with"))]),
                advice=need.advice or keys == ["consider"],
                if_closer=need.if_closer or if_closer,
            )
            for need in self._notation(raw[keys[0]], (*at, keys[0]))
        ]

    def cover(self, raw: Any, list_at: KeyPath) -> Needs:
        needs: list[Need] = []
        for item, at in each(raw, list_at):
            station = self.find("station", item.get("at"), (*at, "at")) or ""
            moving = required(self.sure_needs(item.get("units"), (*at, "units")))
            needs += [need._replace(at=station) for need in moving]
        return in_order(needs)

    def _notation(self, text: str, at: KeyPath) -> Needs:
        if known := self._sent.get(text):
            self.used.update(known[1])
            return known[0]
        needs, slips = self.notation.parse_in_order(text)
        for slip in slips:
            self.error(slip.rule, at, _owner(at) + slip.message, slip.hint, part=slip.word)
        options = [option for need in needs for option in need.options]
        self._use(options, at)
        groups = self._declared.get("group", {})
        words = (split_count(word)[1].casefold() for word in re.split(r"[\s,/]+", text) if groups)
        uses = [("group", groups[word][0]) for word in words if word in groups]
        self.used.update(uses)
        if not slips and all(option.is_generic for option in options):
            self._sent[text] = needs, uses + [("unit type", option.unit) for option in options]
        return needs

    def _use(self, options: Iterable[Option], at: KeyPath) -> None:
        for option in options:
            self.used.add(("unit type", option.kind))
            self.particular_uses += not option.is_generic
            if option.agency:
                self.aid.setdefault(Option(option.unit, 1, option.named), at)
            elif option.named:
                self.named_units.add(option.unit)


def _owner(at: KeyPath) -> str:
    return f"in {at[1]}, " if len(at) > 1 and isinstance(at[1], str) else ""
