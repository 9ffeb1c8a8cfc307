"""Tells what a name is about from what only comes with it: a service, a place or a hazard."""

import re

from compiler.crosswalk.clues import SPECIFIC, Fit, best_fit, fits, meanings_in
from compiler.crosswalk.short_names import only_names_what_burns
from compiler.reference.lists import incident_types

# NFIRS types, or their first digits.
_MEDICAL, _FIRES, _GOOD_INTENT = "321", "1", "6"
_STRUCTURE_FIRES = {"11", "12"}
_SERVICE = re.compile(r"(?i)^\s*fire\s*[-:/]|[-:/(]\s*fire\)?\s*$")
_JOINING = "with|w|in|on|at|from|and|or|after|due|involving|following"
_FIRST_WORD = re.compile(rf"(?i)^\W*fire\b\W*+(?!({_JOINING})\b)")
# Rescues other than from a vehicle, gas, carbon monoxide, service calls and alarms.
_NEVER_BURNS = re.compile("35[013-7]|36[0-4]|412|424|[5-7]..")
# With one of these, the rest of a name says what happened, and not what burns.
# "Crash/fire" is a crash that burns, so there the word fire is the service only if it stands first.
_EVENTS = {"crash", "rescue", "search", "leak", "down", "emergency"}
_GENERAL_COMPLAINTS = {"injury", "trauma", "sick"}
# Any complaint may have these.
_SIGNS = {"altered", "unconscious", "breathing", "bleeding", "heart", "arrest", "nausea"}
_NEARBY = re.compile(
    r"(?i)\b(near|next to|adjacent|along|beside|threatening)\b.*"
    r"|(?<=outside)( of)?( an?)? (struc|build|bldg|house).*"
)
# What a fire threatens is named after these words, or in the clause that ends with "threatened".
_THREATENED = re.compile(
    r"(?i)\b(threatens|threatened|threat to)\b.*|([-,/(]|\bwith\b)[\w ]*\bthreatened\W*$"
)
_PLACE = re.compile(
    r"(?i)\b(at|on(?! fire)|in|from|aboard)\b.*"
    r"|\b(airport|marina|rail(road|way)(?! car)|pool|lake)\b"
)
# A person in a trench or a tree on wires is more than a place for the subject.
_MORE_THAN_A_PLACE = re.compile("35.|44.")
_ACCOMPANYING = re.compile(r"(?i)\b(?:with|from|involving|in|on|at)\b|\bw/|[-/:,(\u2013]")


def without_asides(text: str) -> str:
    """In "Fire - gas odor inside", the first word only says which service goes.

    In "Car fire near building" or "Car fire, building threatened", the building does not burn.
    """
    text = re.sub(r"(?i)^f ?[-_:/](?=.*\b(?:veh|car|boat|struc|brush|grass|trash))", "fire ", text)
    if (rest := _NEARBY.sub("", text)) != text and fits(rest, SPECIFIC):
        text = rest
    # Only of a fire: in "Bomb threat to school", the threat is the subject.
    rest = _THREATENED.sub("", text)
    if rest != text and (found := best_fit(rest)) and found.nfirs.startswith(_FIRES):
        text = rest
    rest = _SERVICE.sub("", text)
    # In "Fire - vehicle, fuel leak", the vehicle does burn.
    first, comma, others = rest.partition(",")
    if rest != text and comma and only_names_what_burns(first):
        return f"{first} fire, {others}"
    if rest != text and (found := best_fit(rest)) and _NEVER_BURNS.fullmatch(found.nfirs):
        return rest
    for service, events in ((_FIRST_WORD, _EVENTS), (_SERVICE, _EVENTS - {"crash"})):
        rest = service.sub("", text)
        if rest != text and best_fit(rest) and not events.isdisjoint(meanings_in(rest)):
            return rest
    return text


def subject_of(text: str, heaviest: Fit) -> Fit:
    """The clue that should come first. It is the heaviest, unless that is about something else."""
    for find in (_chief_complaint, _first_fire, _apart_from_place):
        subject = find(text, heaviest)
        # A clue that takes in the subject's own words refines it, and so stays first.
        if subject and set(heaviest.hits).isdisjoint(set(subject.hits) - {"fire"}):
            return subject
    return heaviest


def _chief_complaint(text: str, heaviest: Fit) -> Fit | None:
    """A medical title names its complaint first, and then signs that any complaint may have."""
    for part in re.split(r"[-/:,(\u2013]", text):
        if found := fits(part, SPECIFIC):
            best = [one for one in found if one.clue.weight == found[0].clue.weight]
            first = min(best, key=lambda one: min(map(list(meanings_in(part)).index, one.hits)))
            return first if first.nfirs == _MEDICAL and not _gives_way(first, heaviest) else None
    return None


def _gives_way(complaint: Fit, other: Fit) -> bool:
    """Pain, then chest, is chest pain. Whatever the complaint, the trapped need a rescue."""
    if _GENERAL_COMPLAINTS.issuperset(complaint.hits):
        return other.nfirs != _MEDICAL or _SIGNS.isdisjoint(other.hits)
    return other.nfirs != _MEDICAL and "trapped" in other.hits


def _first_fire(text: str, heaviest: Fit) -> Fit | None:
    """A house fire with an explosion is a house fire. In its chimney, it is a chimney fire."""
    found = best_fit(_ACCOMPANYING.split(text)[0])
    if not (found and "fire" in found.hits and found.nfirs.startswith(_FIRES)):
        return None
    groups = {found.nfirs[:2], heaviest.nfirs[:2]}
    is_vague = incident_types("nfirs")[found.nfirs].catch_all
    return None if len(groups) == 1 or groups == _STRUCTURE_FIRES or is_vague else found


def _apart_from_place(text: str, heaviest: Fit) -> Fit | None:
    """Chest pain at the airport is chest pain. Smoke is only a sign of what it comes from."""
    found = best_fit(_PLACE.sub("", text))
    if not (found and found.nfirs) or _MORE_THAN_A_PLACE.fullmatch(heaviest.nfirs):
        return None
    return None if found.nfirs == heaviest.nfirs or found.nfirs.startswith(_GOOD_INTENT) else found
