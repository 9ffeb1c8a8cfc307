"""One target being rendered for one plan: its variables, its helpers and its findings."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import jinja2
from markupsafe import Markup

from compiler import limits
from compiler.findings import Finding
from compiler.plan.model import Plan
from compiler.reading.document import KeyPath
from compiler.targets.description import Sheet, Target
from compiler.targets.meter import Meter
from compiler.targets.rows import origin, rows_of
from compiler.targets.sandbox import GLOBALS, Sandbox, template_fault
from compiler.targets.settings import declared_ids
from compiler.targets.variables import View


class Templates:
    """A target's compiled templates, shared by all the plans that it is built for."""

    def __init__(self, target: Target) -> None:
        self.target = target
        self.meter = Meter()
        self._sandbox = cache(lambda kind: Sandbox(target, kind, self.meter))
        self._compiled: dict[KeyPath, jinja2.Template] = {}

    def render(self, at: KeyPath, source: str, variables: View, kind: str = "text") -> str:
        """`source` is a file's name if `at` ends in `template`, and otherwise the text itself."""
        try:
            template = self._compiled.get(at)
            if template is None:
                sandbox = self._sandbox(kind)
                load = sandbox.get_template if at[-1] == "template" else sandbox.from_string
                template = self._compiled[at] = load(source)
            # As Template.render does, without copying the variables for each of many small cells.
            context = template.new_context(variables, shared=True)
            try:
                return "".join(template.root_render_func(context))
            except Exception:
                template.environment.handle_exception()
        except Exception as error:
            raise template_fault(error, self.target, self.target.document.locate(at)) from None


class Job:
    def __init__(self, templates: Templates, plan: Plan, view: View, settings: View) -> None:
        self.templates, self.target, self.plan = templates, templates.target, plan
        self.findings: list[Finding] = []
        # Those of the findings that are a lookup in vain.
        self.missing_ids: list[Finding] = []
        self.row: View = {}
        choice = plan.targets.get(self.target.name)
        self.prefix = choice.prefix if choice else ""
        self.variables: View = {
            **GLOBALS,
            "plan": view,
            "settings": settings,
            "prefix": self.prefix,
            "lookup": self._lookup,
            "limit": self._limit,
            "fail": lambda message: self._report("target-value", message),
            "warn": lambda message: self._report("left-out", message),
        }
        cards = [card for box in view["boxes"] for card in box["cards"]]
        cards += [card for code in view["codes"] for card in code["box_cards"]]
        responses = sum(len(c["cases"]) * len(c["levels"]) for c in view["codes"]) + sum(
            len(case["levels"]) for card in cards for case in card["cases"]
        )
        self.allowance = limits.TEMPLATE_OUTPUT + responses * limits.TEMPLATE_OUTPUT_PER_RESPONSE
        templates.meter.left = self.allowance

    def close(self) -> None:
        """The helpers refer back to this job, so only the slow collector would free its plan."""
        vars(self).clear()

    def render(self, at: KeyPath, source: str, row: View, kind: str = "text") -> str:
        self.row = row
        return self.templates.render(at, source, self.variables | row, kind)

    def rows(self, sheet: Sheet) -> Iterator[View]:
        rows = rows_of(sheet.rows, self.variables["plan"])
        if not sheet.where:
            return rows
        test = f"{{% if {sheet.where} %}}yes{{% endif %}}"
        return (row for row in rows if self.render((*sheet.at, "where"), test, row))

    def refuse(self, row: View, message: str, hint: str, is_cause: Callable[[str], bool]) -> None:
        """Report a value at the line of the longest text that could be its cause."""
        at = origin(self.plan, row)
        places = [at]
        if at[0] == "codes":
            code = self.plan.codes[str(at[1])]
            places += [("responses", code.response)] if code.response else []
            places += [rule.at for rule in code.recipe.rules]
        # A first line is enough when a whole plan is at fault, and searching it is slow.
        places += [()] if len(self.findings) < 100 else []
        is_key = True
        for place in places:
            causes = [found for found in self.plan.source.texts(place) if is_cause(found[1])]
            if causes:
                at, _, is_key = max(causes, key=lambda found: len(found[1]))
                break
        message = f"{self.target.name}: {message}"
        self.findings.append(
            self.plan.source.finding("target-value", at, message, hint, key=is_key)
        )

    def too_long(self, row: View, label: str, text: str, length: int, most: int) -> None:
        message = f"{label} has {length:,} characters, and the limit is {most:,}"
        self.refuse(row, message, "shorten it", lambda part: part in text)

    def _limit(self, text: str, most: int, label: str = "this value") -> str:
        if len(text) > most:
            self.too_long(self.row, label, text, len(text), most)
        return text

    def _report(self, rule: str, message: Any) -> str:
        text = f"{self.target.name}: {message}"
        self.findings.append(
            self.plan.source.finding(rule, origin(self.plan, self.row), text, key=True)
        )
        return Markup()

    def _lookup(self, setting: str, key: str) -> Any:
        mapping = self.variables["settings"][setting]
        if key in mapping:
            return mapping[key]
        declared = declared_ids(self.plan, self.target.settings[setting].keys)
        at = declared.get(key) or origin(self.plan, self.row)
        message = f"{self.target.name} has no {setting} entry for {key} in {self.plan.id}"
        hint = f"add it under targets.{self.target.name}.{setting}"
        finding = self.plan.source.finding("bad-setting", at, message, hint, key=True)
        self.findings.append(finding)
        self.missing_ids.append(finding)
        return 0
