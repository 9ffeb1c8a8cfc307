"""Puts a code's recipe together from its response, its own keys, the agency's rules and cards."""

from functools import partial
from typing import Any, NamedTuple

from compiler.plan.inherited import Inherited
from compiler.plan.model import Card
from compiler.plan.recipe import Outcome, Recipe, Rule, Selection, is_number, matches
from compiler.plan.rules import build_alarms, build_rules, plain_label
from compiler.plan.scope import PlanScope, Raw, number, texts
from compiler.reading.document import KeyPath
from compiler.words import did_you_mean

Keys = dict[str, Any]
_AS_WRITTEN = ("mode", "instructions", "unread")


class Parts(NamedTuple):
    response: str | None
    own: Keys
    agency_rules: tuple[Rule, ...]


class RecipeBook:
    def __init__(self, scope: PlanScope, data: Raw, inherited: Inherited) -> None:
        self.scope, self.inherited = scope, inherited
        rules = data.get("rules")
        # Whether a * is a pattern depends on the plan's codes.
        self.agency_rules = inherited.build(
            scope.starred_codes, (rules,), partial(build_rules, scope, rules, ("rules",))
        )
        self.rules_for = _RuleIndex(self.agency_rules).rules_for
        self.responses = {
            name: inherited.build(at, (raw,), partial(self.keys, raw, at))
            for name, raw, at in scope.section("response", data, "responses")
        }
        self._codes: dict[str, Parts] = {}
        self._users: dict[str | None, list[str]] = {}

    def keys(self, raw: Raw, at: KeyPath) -> Keys:
        """Those of the keys that responses, codes and cards share which are present."""
        scope = self.scope
        keys: Keys = {key: raw[key] for key in _AS_WRITTEN if key in raw}
        if "send" in raw:
            keys["send"] = scope.send(raw["send"], (*at, "send"))
        for key in ("priority", "policy"):
            if key in raw:
                keys[key] = scope.find(key, raw[key], (*at, key))
        if "notify" in raw:
            keys["notify"] = texts(raw["notify"])
        if "timer_minutes" in raw:
            keys["timer_minutes"] = number(raw["timer_minutes"])
        if "rules" in raw:
            keys["rules"] = build_rules(scope, raw["rules"], (*at, "rules"))
        if "alarms" in raw:
            keys["alarms"] = tuple(build_alarms(scope, raw["alarms"], (*at, "alarms")))
        if "cover" in raw:
            keys["cover"] = scope.cover(raw["cover"], (*at, "cover"))
        if "first_level" in raw:
            label = keys["first_level"] = plain_label(raw["first_level"])
            if is_number(label) and label != "1":
                message = f"the first level cannot be level {label}"
                scope.error("bad-alarm", (*at, "first_level"), message, "give it a label, or 1")
        return keys

    def add(self, code: str, parts: Parts) -> None:
        self._codes[code] = parts
        self._users.setdefault(parts.response, []).append(code)

    def recipe(self, parts: Parts) -> Recipe:
        response, own, rules = parts
        return self._recipe([self.responses[response], own] if response else [own], rules)

    def cards(self, raw: Raw, box_at: KeyPath) -> tuple[tuple[Card, ...], dict[str, Recipe]]:
        """A box's cards, and the recipe there of each code that they change."""
        cards, keys = [], {}
        for name, given in raw.items():
            at = (*box_at, "cards", name)
            subject = self._subject(name, at)
            if subject in keys:
                self.scope.error("duplicate-id", at, f"{name} has two cards here", key=True)
            elif subject:
                keys[subject] = self.keys(given, at)
                cards.append(Card(at, subject, frozenset(keys[subject])))
        recipes = {}
        for section, name in keys:
            for code in [name] if section == "codes" else self._users.get(name, ()):
                response, own, rules = self._codes[code]
                shared = self.responses.get(response or "", {})
                for_response = keys.get(("responses", response or ""), {})
                layers = [shared, for_response, own, keys.get(("codes", code), {})]
                recipes[code] = self._recipe(layers, rules)
        return tuple(cards), recipes

    def _subject(self, name: str, at: KeyPath) -> tuple[str, str] | None:
        sections = {"codes": self._codes.keys(), "responses": self.responses.keys()}
        for section, known in sections.items():
            if name in known:
                return section, name
        for section, known in sections.items():
            if spelled := next((one for one in known if one.casefold() == name.casefold()), None):
                return section, spelled
        # A member plan may drop the code of a card that it inherits.
        if not self.scope.source.is_inherited(at):
            message = f'box {at[1]} has a card for "{name}", which is no code or response'
            hint = did_you_mean(name, [*self.responses, *self._codes])
            self.scope.error("unknown-code", at, message, hint, key=True)
        return None

    def _recipe(self, layers: list[Keys], agency_rules: tuple[Rule, ...]) -> Recipe:
        keys, rules = layers[0], layers[0].get("rules", ())
        for layer in layers[1:]:
            keys, rules = keys | layer, rules + layer.get("rules", ())
        get = keys.get
        start = Outcome(
            get("send"),
            get("priority"),
            get("notify", ()),
            get("mode"),
            get("policy"),
            get("cover", ()),
            get("timer_minutes"),
            get("instructions", ""),
            get("unread", ""),
        )
        alarms, first = get("alarms", ()), get("first_level", "1")
        for alarm in alarms:
            if first.casefold() in (alarm.label.casefold(), alarm.name.casefold()):
                message = f'"{first}" is already the first level'
                self.scope.error("bad-alarm", (*alarm.at, "level"), message, "rename one of them")
        return Recipe(start, rules + agency_rules, alarms, first)


class _RuleIndex:
    """Finds a code's agency-wide rules without testing every rule against every code."""

    def __init__(self, rules: tuple[Rule, ...]) -> None:
        self.rules = rules
        self.by_key: dict[tuple[str, str], list[int]] = {}
        for index, rule in enumerate(rules):
            for key in _keys(rule.selection) if rule.selection else [("all", "")]:
                self.by_key.setdefault(key, []).append(index)
        self.patterns = [
            (pattern, index)
            for index, rule in enumerate(rules)
            for pattern in (rule.selection.patterns if rule.selection else ())
        ]

    def rules_for(self, code: str, tags: tuple[str, ...], category: str) -> tuple[Rule, ...]:
        if not self.rules:
            return ()
        keys = (("all", ""), *_keys(Selection((code,), tags, (category,))))
        found = {index for key in keys for index in self.by_key.get(key, ())}
        found.update(index for pattern, index in self.patterns if matches(pattern, code))
        return tuple(self.rules[index] for index in sorted(found))


def _keys(selection: Selection) -> list[tuple[str, str]]:
    words = {"code": selection.codes, "tag": selection.tags, "category": selection.categories}
    return [(kind, word.casefold()) for kind in words for word in words[kind]]
