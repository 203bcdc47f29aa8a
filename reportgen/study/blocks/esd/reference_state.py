"""`reference_state`: what the tunnel has, how it is run, and where it departs from the rules."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Literal

from pydantic import Field

from reportgen.core.esd.reference_rules import RULES, Condition, Rule
from reportgen.notation.spelling import quoted, suggestion
from reportgen.study.blocks.esd.provisions import BUILT, EQUIPMENT, NAMES, ORGANISATION, Key
from reportgen.study.reading.block import Block, Fault
from reportgen.study.reading.values import Flag, Length, Quantity, Share, Text, Year

Spacing = Annotated[float, Quantity("m", 1, 50_000)]


class Provision(Block):
    """One piece of equipment, or one part of the organisation."""

    name: Text | None = Field(None, description="Its name; needed unless its key is a built-in one")
    description: Text | None = Field(None, description="What it consists of")
    spacing: Spacing | None = Field(None, description="The widest gap between two of them")
    present: Flag = Field(True, description="False states that the tunnel has none")

    def problems(self) -> Iterator[Fault]:
        if self.spacing is not None and not self.present:
            yield Fault("spacing", "what is not present has no spacing: remove one of the two")


class Measures(Block):
    """A limit on one of the tunnel's figures."""

    length: Length | None = Field(None, description="The tunnel's length")
    height: Length | None = Field(None, description="The lowest height of the tube")
    gradient: Share | None = Field(None, description="The steepest gradient, up or down")
    exit_spacing: Spacing | None = Field(None, description="The widest gap between ways out")
    station_spacing: Spacing | None = Field(None, description="That of the emergency stations")
    hydrant_spacing: Spacing | None = Field(None, description="That of the hydrants")

    def limits(self) -> list[tuple[str, float]]:
        return [(key.replace("_", "-"), value) for key, value in self if value is not None]


class OwnRule(Block):
    """A rule that the study adds. It has one of `at_most`, `at_least`, `needs` and `met`."""

    text: Text = Field(description="What the rule asks for")
    source: Text = Field(description="Where it is written")
    at_most: Measures | None = Field(None, description="An upper limit")
    at_least: Measures | None = Field(None, description="A lower limit")
    needs: Key | None = Field(None, description="A provision that must be present")
    met: Flag | None = Field(None, description="The consultant's own finding")

    def conditions(self, name: str) -> list[Condition]:
        found = [Condition(k, "at-most", v) for k, v in (self.at_most or Measures()).limits()]
        found += [Condition(k, "at-least", v) for k, v in (self.at_least or Measures()).limits()]
        found += [Condition(self.needs)] if self.needs else []
        return found + ([] if self.met is None else [Condition(declared_fact(name))])

    def problems(self) -> Iterator[Fault]:
        if (count := len(self.conditions(""))) != 1:
            wanted = "give one limit under at_most or at_least, or else needs, or else met"
            yield Fault("", f"a rule tests one thing, and this one tests {count}: {wanted}")


class Departure(Block):
    """The answer to a rule that is not met, or that calls for a justification."""

    reason: Text | None = Field(None, description="Why the rule is not followed")
    compensation: Text | None = Field(None, description="The measures that make up for it")


class ReferenceState(Block):
    """The state of the tunnel on which the study rests (CETU 2023 §2.3)."""

    status: Literal["new", "existing"] | None = Field(None, description="Some rules depend on it")
    urban: Flag | None = Field(None, description="Whether the tunnel is in a town")
    trans_european: Flag | None = Field(None, description="Whether on the trans-European network")
    opening_year: Year | None = Field(
        None, description="The year of opening, or of the authorisation's renewal"
    )
    equipment: dict[Key, Provision] = Field({}, description="Equipment, by key")
    organisation: dict[Key, Provision] = Field({}, description="Organisation, by key")
    rules: dict[Key, OwnRule] = Field(
        {}, description="The study's own rules; a built-in key replaces that rule"
    )
    departures: dict[Key, Departure] = Field({}, description="By the key of the rule")

    @property
    def provisions(self) -> dict[str, Provision]:
        return self.equipment | self.organisation

    def all_rules(self) -> tuple[Rule, ...]:
        own = {
            name: Rule(name, rule.text, rule.source, "study", rule.conditions(name)[0])
            for name, rule in self.rules.items()
        }
        return tuple(({rule.id: rule for rule in RULES} | own).values())

    def problems(self) -> Iterator[Fault]:
        yield from _unnamed("equipment", self.equipment, BUILT | EQUIPMENT)
        yield from _unnamed("organisation", self.organisation, ORGANISATION)
        for key in sorted(self.equipment.keys() & self.organisation.keys()):
            yield Fault(f"organisation.{key}", "this key is under equipment too: keep one")
        for key in BUILT.keys() & self.provisions.keys():
            if {"present", "spacing"} & self.provisions[key].model_fields_set:
                remedy = "give only a name or a description here"
                message = f"the tunnel and ventilation blocks say what there is of it: {remedy}"
                yield Fault(f"equipment.{key}", message)
        yield from self._rule_problems()

    def _rule_problems(self) -> Iterator[Fault]:
        built_in, provisions = [rule.id for rule in RULES], [*NAMES, *self.provisions]
        for name, rule in self.rules.items():
            if rule.needs and rule.needs not in provisions:
                remedy = suggestion(rule.needs, provisions)
                yield Fault(f"rules.{name}.needs", f"no provision {quoted(rule.needs)}: {remedy}")
        known = [*built_in, *self.rules]
        for name in self.departures:
            if name not in known:
                message = f"no rule {quoted(name)}: {suggestion(name, known)}"
                yield Fault(f"departures.{name}", message)


def declared_fact(rule: str) -> str:
    """The name of the fact that holds the consultant's finding on a rule; no key can take it."""
    return f"declared:{rule}"


def _unnamed(key: str, given: Mapping[str, Provision], known: Mapping[str, str]) -> Iterator[Fault]:
    for name, provision in given.items():
        if name not in known and provision.name is None:
            remedy = f"give it a name, or use a built-in key ({suggestion(name, known)})"
            yield Fault(f"{key}.{name}", f"{quoted(name)} is not built-in {key}: {remedy}")
