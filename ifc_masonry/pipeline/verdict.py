"""The result of all the buildings together, with its verdict."""

from collections.abc import Iterable, Iterator, Sequence

from ifc_masonry.analysis.basis import site_zone, town_zone
from ifc_masonry.checks.findings import group_findings
from ifc_masonry.codes.catalogue import recalled_values
from ifc_masonry.model.outcome import Outcome
from ifc_masonry.model.records.check import Check, Unverified
from ifc_masonry.model.records.result import BuildingRecord, Result, Verdict
from ifc_masonry.pipeline.defaults import assumed_defaults, settings_as_used
from ifc_masonry.pipeline.structure import Structure
from ifc_masonry.settings import Settings

SCOPE = (
    "Never designed here: foundations, slabs, roof framing, verandah posts, stairs, balconies, "
    "partitions, the supports of tanks, wind, and the clauses that the manual lists as not "
    "covered. The results are for a qualified engineer to review."
)


def assemble(structure: Structure, outcomes: Sequence[Outcome], settings: Settings) -> Result:
    site, buildings, what_ifs = structure.site, structure.buildings, structure.what_ifs
    checks = (*site.gaps, *(check for outcome in outcomes for check in outcome.checks))
    replaced = {element.global_id: element for o in outcomes for element in o.elements}
    elements = tuple(replaced.get(element.global_id, element) for element in site.elements)
    verdict = verdict_of(checks)
    if verdict == "pass" and any(element.role == "unreadable" for element in elements):
        verdict = "incomplete"
    records = tuple(_judged(outcome.building, checks) for outcome in outcomes)
    used = settings_as_used(settings, buildings, records)
    findings = group_findings(checks, new_building=settings.building.state == "new")
    return Result(
        verdict=verdict,
        statement=_statement(verdict, settings, what_ifs=any(each.applied for each in what_ifs)),
        caveats=(*_caveats(settings), *(each.sentence for each in what_ifs)),
        scope=SCOPE,
        settings=used,
        assumptions=(
            *assumed_defaults(settings, used, buildings),
            *site.assumptions,
            *dict.fromkeys(a for outcome in outcomes for a in outcome.assumptions),
        ),
        unverified=tuple(_unverified(checks, settings)),
        findings=findings,
        elements=elements,
        buildings=records,
        checks=checks,
    )


def _judged(record: BuildingRecord, checks: Sequence[Check]) -> BuildingRecord:
    """On its own checks, and those of the whole model."""
    names = {"", record.name}
    verdict = verdict_of([check for check in checks if check.building in names])
    return record.model_copy(update={"verdict": verdict})


def verdict_of(checks: Iterable[Check]) -> Verdict:
    """Nothing passes by omission: with no check made, the verdict is incomplete."""
    statuses = {check.status for check in checks}
    if "fail" in statuses:
        return "fail"
    return "pass" if "pass" in statuses and "not_checked" not in statuses else "incomplete"


def _statement(verdict: Verdict, settings: Settings, *, what_ifs: bool) -> str:
    codes = f"zone {site_zone(settings)} to IS 1893:{settings.code.edition}"
    changed = "With the what-if changes, which are not in the model, it" if what_ifs else "It"
    if verdict == "fail":
        return f"{changed} fails in {codes}."
    if verdict == "incomplete":
        return f"{changed} could not be checked in full for {codes}. This is not a pass."
    if settings.building.state == "existing":
        return f"{changed} passes in {codes}, only if it stands as modelled and declared."
    return (
        f"{changed} passes in {codes}, only if it is built with the listed units, mortar, "
        "bands and bars."
    )


def _caveats(settings: Settings) -> Iterator[str]:
    site, code, by_town = settings.site, settings.code, town_zone(settings)
    if not site.zone and not by_town:
        yield "Zone V is assumed, because no zone or town was given."
    elif site.zone and by_town and site.zone != by_town:
        yield (
            f"The zone is set to {site.zone}, but {site.town} is in zone {by_town}. "
            "The higher one is used."
        )
    if code.waive_close_periods:
        yield "The rule on periods within 10% is waived (code.waive_close_periods)."
    if code.response_reduction:
        yield f"R = {code.response_reduction:g} is set by hand (code.response_reduction)."
    for key, value in code.values.items():
        yield f"The code value {key} is set by hand to {value:g} (code.values)."
    if settings.building.state == "existing":
        yield "Judged as it stands: no steel is added."


def _unverified(checks: Sequence[Check], settings: Settings) -> Iterator[Unverified]:
    for key in sorted({key for check in checks for key in check.unverified}):
        entry = recalled_values()[key]
        numeric = entry.value is not None
        yield Unverified(
            key=key,
            description=entry.description,
            clause=entry.clause,
            value=entry.resolve(settings.code.values) if numeric else None,
            setting=entry.setting or (f"code.values.{key}" if numeric else ""),
        )
