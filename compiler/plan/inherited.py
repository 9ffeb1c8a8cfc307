"""Builds what many plans inherit once, so that they share the same objects and their results."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar

from compiler.plan.scope import PlanScope, Raw

_Built = TypeVar("_Built")
_VOCABULARY = ("unit_types", "priorities", "policies", "conditions", "groups", "neighbours")


class _Kept(NamedTuple):
    built: Any
    uses: set[tuple[str, str]]
    # Keeps alive the objects whose identities are in the key.
    sources: tuple[object, ...]


Store = dict[Hashable, dict[Hashable, _Kept]]


class Inherited:
    """Plans share an item if it is the same YAML, read with the same declarations."""

    def __init__(self, scope: PlanScope, data: Raw, store: Store | None) -> None:
        self.scope = scope
        self._vocabulary = tuple(data.get(key) for key in _VOCABULARY)
        is_plain = not (scope.damaged or scope.respelling or "else" in scope.notation.known)
        is_family = len(scope.source.documents) > 1 or "base" in data
        self._kept = None
        if store is not None and is_plain and is_family:
            self._kept = store.setdefault(tuple(map(id, self._vocabulary)), {})

    def build(
        self, name: Hashable, sources: tuple[object, ...], make: Callable[[], _Built]
    ) -> _Built:
        """`name` tells items apart. `make` reads only `sources` and the declarations."""
        scope = self.scope
        if self._kept is None:
            return make()
        key = (name, *map(id, sources))
        if kept := self._kept.get(key):
            scope.used |= kept.uses
            return kept.built  # type: ignore[no-any-return]
        used, scope.used = scope.used, set()
        before = len(scope.findings), scope.particular_uses
        built = make()
        # A unit's or an agency's name means something different in each plan.
        if before == (len(scope.findings), scope.particular_uses):
            self._kept[key] = _Kept(built, scope.used, (*sources, self._vocabulary))
        scope.used = used | scope.used
        return built
