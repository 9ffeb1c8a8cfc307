"""Builds codes."""

from functools import cache, partial

from compiler.plan.model import STANDARDS, Code, Reference
from compiler.plan.recipe_book import Parts, RecipeBook
from compiler.plan.scope import PlanScope, Raw, each, is_true, texts
from compiler.reading.document import KeyPath


def build_codes(scope: PlanScope, data: Raw, book: RecipeBook) -> dict[str, Code]:
    codes = {}
    for name, raw, at in scope.section("code", data, "codes"):
        response = scope.find("response", raw.get("response"), (*at, "response"))
        sources = raw, response and book.responses[response], book.agency_rules
        codes[name], parts = book.inherited.build(
            name, sources, partial(_code, book, name, raw, response)
        )
        book.add(name, parts)
    for code in (code for code in codes.values() if code.aliases):
        for index, alias in enumerate(code.aliases):
            scope.declare("code", alias, (*code.at, "aliases", index), key=False)
    return codes


def _code(book: RecipeBook, name: str, raw: Raw, response: str | None) -> tuple[Code, Parts]:
    at, tags = ("codes", name), texts(raw.get("tags"))
    own = book.keys(raw, at)
    parts = Parts(response, own, book.rules_for(name, tags, raw.get("category", "")))
    code = Code(
        id=name,
        name=raw.get("name", ""),
        recipe=book.recipe(parts),
        response=response,
        own_keys=_key_set(*own),
        description=raw.get("description", ""),
        category=raw.get("category", ""),
        tags=tags,
        aliases=texts(raw.get("aliases")),
        use_instead=_references(raw, at, "use_instead"),
        upgrade_to=_references(raw, at, "upgrade_to"),
        same_as=texts(raw.get("same_as")),
        notes=texts(raw.get("notes")),
        nfirs=texts(raw.get("nfirs")),
        neris=texts(raw.get("neris")),
        unreviewed=tuple(s for s in STANDARDS if is_true(raw.get(f"{s}_unreviewed"))),
        draft_note=raw.get("unreviewed", ""),
        not_reportable=raw.get("not_reportable", ""),
        property_use=raw.get("property_use", ""),
        actions_taken=texts(raw.get("actions_taken")),
    )
    return code, parts


@cache
def _key_set(*keys: str) -> frozenset[str]:
    """Thousands of codes have the same few keys."""
    return frozenset(keys)


def _references(raw: Raw, code_at: KeyPath, key: str) -> tuple[Reference, ...]:
    if key not in raw:
        return ()
    at = (*code_at, key)
    if isinstance(raw[key], dict):
        return tuple(Reference(code, when or "", (*at, code)) for code, when in raw[key].items())
    return tuple(Reference(code, "", item_at) for code, item_at in each(raw[key], at))
