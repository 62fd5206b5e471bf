"""Driven machines by name. A name is found whole or within a description; misspelt ones are only ever suggested."""

import difflib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import chain, product
from typing import NamedTuple

from belt_catalog.catalog import Catalog

_NAME_COLUMNS = ("machine", "italian", "german")
_GERMAN_SPELLING = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_LEAST_SIMILARITY = 0.8
_LONGEST_NAME_WORDS = 5
_LONGEST_TEXT = 200
# A shorter name is not looked for at the end of a German compound, nor a shorter word respelt.
_SHORTEST_PART = 5
# Short names that end many compounds, and hardly any other word.
_SHORT_ENDINGS = ("pumpe", "pompa", "mühle", "säge", "sieb", "kran")
# A Dickstoffpumpe or Kraftstoffpumpe pumps no paper stock.
_FALSE_ENDINGS = ("stoffpumpe", "stoffpumpen")
# What follows one of these says where the machine stands, or what it serves.
_ASIDE = re.compile(r"[,;:()/]| - |\b(?:for|of|in|at|on|to|from|near|per|für|pour|para)\b", re.IGNORECASE)
# A fan or pump is named after what it serves: "mill fan", "ventilador del molino". But "crusher and fan" are two.
_SERVING = {
    (" fan", "exhauster"): re.compile(
        r"^(?:ventil[ae]\w*r\w*|ventol[ae]|aspira\w+|l(?:ü|ue)fter) | (?:fan|exhauster)s?$"
    ),
    (" pump",): re.compile(r"^(?:pomp[ae]|bomba|pumpe)s? | pumps?$"),
}
# A centrifugal pump that moves one of these is a slurry pump, wherever the word stands.
_SOLIDS = re.compile(
    r"slurr|sludge|tailings|schlamm|\b(?:mud|fang(?:o|hi)|torbida|lodos?|relaves?|boues?)\b", re.IGNORECASE
)
_BOTH = re.compile(r"[&+]|\b(?:and|with|und|mit|e|con|et|avec|y)\b", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]+")


class Machine(NamedTuple):
    """`name` is the id in common/machines. `generic`: the text named a whole kind, and this one stands for it."""

    name: str
    shock: bool
    generic: bool = False


class Match(NamedTuple):
    """A machine within a description, and the words that name it."""

    machine: Machine
    phrase: str


class Machines:
    """Look-up by name or alias, in any case or spacing."""

    def __init__(self, catalog: Catalog) -> None:
        rows = catalog.rows("common/machines")
        by_id = {row["machine"]: Machine(row["machine"], row["shock"]) for row in rows}
        self.names: tuple[str, ...] = tuple(sorted(by_id))
        self._by_key: dict[str, Machine] = {}
        self._words: set[str] = set()
        for row in catalog.rows("common/machine_aliases"):
            self._add(row["alias"], by_id[row["machine"]]._replace(generic=row["generic"]))
        for row in rows:
            for column in _NAME_COLUMNS:
                self._add(row[column] or "", by_id[row["machine"]])
        self._catalog = catalog
        self._respelt = lru_cache(maxsize=8192)(self._nearest_word)
        self._named = lru_cache(maxsize=8192)(self.find)

    def find(self, text: str) -> Machine | None:
        """The machine of that name, singular or plural; "pump, centrifugal" is read as "centrifugal pump"."""
        kind, _, qualifier = text.replace("(", ",").partition(",")
        for phrase in (text, f"{qualifier} {kind}"):
            for key in chain(_singulars(name_key(phrase)), _with_singular_words(phrase)):
                if key in self._by_key:
                    return self._by_key[key]
        return None

    def match(self, text: str) -> Match | None:
        """The machine that free text describes: "exhauster, line 3". None if it is misspelt."""
        if machine := self.find(text):
            return Match(machine, text)
        for part in _ASIDE.split(text[:_LONGEST_TEXT]):
            words = _WORD.findall(part)
            if found := self._within(words):
                best = max(_serving(found, part) or found, key=lambda each: self._demand[each.machine.name])
                moves_solids = best.machine.name == "centrifugal pump" and _SOLIDS.search(text[:_LONGEST_TEXT])
                if moves_solids and (slurry_pump := self.find("slurry pump")):
                    return Match(slurry_pump, slurry_pump.name)
                # "centrifgal fan" is not just any fan.
                respelt = self._within([self._respelt(word) for word in words]) if best.machine.generic else []
                unseen = {each.machine for each in respelt} - {each.machine for each in found}
                return None if any(not machine.generic for machine in unseen) else best
        return None

    def suggest(self, text: str, limit: int = 3) -> list[str]:
        """English names of the machines nearest to a text that `find` does not know, best first."""
        words = [self._respelt(word) for word in _WORD.findall(text[:_LONGEST_TEXT])]
        near = [found.machine.name for found in self._within(words)]
        near += [name for name in self.names if not set(words).isdisjoint(name.split())]
        return list(dict.fromkeys(near))[:limit]

    def _within(self, words: list[str]) -> list[Match]:
        """Longer names first, and none that is part of another."""
        found: list[Match] = []
        taken: set[int] = set()
        for count in range(min(len(words), _LONGEST_NAME_WORDS), 0, -1):
            for at in range(len(words) - count + 1):
                if taken.isdisjoint(range(at, at + count)) and (named := self._name_at(words, at, count)):
                    found.append(named)
                    taken.update(range(at, at + count))
        return found

    def _name_at(self, words: list[str], at: int, count: int) -> Match | None:
        phrases = [" ".join(words[at : at + count])]
        if count == 1:
            word = words[at]
            # "centrifugal cooling water pump", "pompa acqua centrifuga", "Kühlturmventilator".
            if (kind := self._named(word)) and kind.generic:
                phrases[:0] = [f"{other} {word}" for other in words[:at]] + [f"{word} {o}" for o in words[at + 1 :]]
            endings = (word[start:] for start in range(3, len(word) - _SHORTEST_PART))
            phrases += (ending for ending in endings if ending.lower() not in _FALSE_ENDINGS)
            phrases += (word[-len(end) :] for end in _SHORT_ENDINGS if word.lower().endswith(end))
        return next((Match(machine, phrase) for phrase in phrases if (machine := self._named(phrase))), None)

    def _nearest_word(self, word: str) -> str:
        key = name_key(word)
        if len(key) < _SHORTEST_PART or key in self._words:
            return key
        alike = [known for known in self._words if known[0] == key[0] and abs(len(known) - len(key)) <= 2]
        return next(iter(difflib.get_close_matches(key, alike, n=1, cutoff=_LEAST_SIMILARITY)), key)

    def _add(self, name: str, machine: Machine) -> None:
        self._words.update(filter(None, map(name_key, [name, *_WORD.findall(name)])))
        for key in name_keys(name):
            self._by_key[key] = machine

    @cached_property
    def _demand(self) -> Counter[str]:
        """How demanding each machine is: its highest service factor in each family, added up."""
        groups, factors = (self._catalog.table(f"common/{name}") for name in ("machine_groups", "service_factors"))
        highest = factors.join(groups, ["family", "group"]).sort("factor").unique(["machine", "family"], keep="last")
        summed: Counter[str] = Counter()
        for machine, factor in highest.select("machine", "factor").rows():
            summed[machine] += round(100 * factor)
        return summed


def _serving(found: list[Match], text: str) -> list[Match]:
    """The fans or pumps among several machines, if the others only say what they serve."""
    if len(found) < 2 or _BOTH.search(text):
        return []
    words = " ".join(_WORD.findall(text)).lower()
    kinds = tuple(kind for endings, leads in _SERVING.items() if leads.search(words) for kind in endings)
    return [each for each in found if each.machine.name.endswith(kinds)]


@lru_cache(maxsize=4)
def machines_of(catalog: Catalog) -> Machines:
    return Machines(catalog)


def name_key(text: str) -> str:
    """The letters and digits of a name, without case or accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


def name_keys(name: str) -> set[str]:
    """Every key a listed name answers to: Mühle is also Muhle and Muehle."""
    return {name_key(name), name_key(name.casefold().translate(_GERMAN_SPELLING))} - {""}


def _singulars(key: str) -> Iterator[str]:
    """The key, then without an English or German plural ending. Italian plurals are listed as aliases."""
    yield key
    for ending in ("s", "es", "n", "en"):
        if key.endswith(ending):
            yield key.removesuffix(ending)


def _with_singular_words(phrase: str) -> Iterator[str]:
    """A Spanish or French plural stands within the name: "molinos de bolas", "pompes centrifuges"."""
    words = [name_key(word) for word in phrase.split()]
    if len(words) <= _LONGEST_NAME_WORDS:
        yield from map(
            "".join, product(*(dict.fromkeys([w, w.removesuffix("s"), w.removesuffix("es")]) for w in words))
        )
