"""What one description says, given the names of the parts."""

import pytest

from pmxl.records.descriptions import Rules, apply
from pmxl.records.descriptions.languages import LANGUAGES
from pmxl.records.descriptions.meanings import Meaning
from pmxl.records.descriptions.words import split

PARTS = {
    "english": "pump, fan belt, check valve, slew motor, bearing, battery, adjuster",
    "spanish": "embrague, bomba de agua, caja de cambios",
    "portuguese": "correia, bomba de óleo",
    "french": "pompe à eau, courroie",
    "german": "Lager, Dichtung, Pumpe",
    "italian": "cinghia, pompa dell'olio",
}


def jobs(language, text, listed=""):
    rules = Rules((language,), {name: (name,) for name in PARTS[language].split(", ")})
    return apply(rules, [text], [listed])[0]


def renewed(language, text, listed=""):
    found = [job for job in jobs(language, text, listed) if job.part and job.action == "renewal"]
    return ", ".join(sorted(f"{job.part} {job.position}".strip() for job in found))


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("english", "Fan belt broke, fit new one", "fan belt"),
        ("english", "New fan belt after jam", "fan belt"),
        ("english", "CHANGEOUT ~ PUMP", "pump"),
        ("english", "Pump u/s - fitted exchange unit", "pump"),
        ("english", "Inspected pump. Found worn. Replaced.", "pump"),
        ("english", "Inspect and replace bearing", "bearing"),
        ("english", "Replace and test pump", "pump"),
        ("english", "Replace pump after inspection", "pump"),
        ("english", "Replaced due to bearing failure", "bearing"),
        ("english", "Leak at pump, replaced", "pump"),
        ("english", "Replace pump not working", "pump"),
        ("english", "Check valve failed, replaced", "check valve"),
        ("english", "Replace adjuster", "adjuster"),
        ("english", "Replace pump, bearing & fan belt", "bearing, fan belt, pump"),
        ("english", "Pump and bearing replaced", "bearing, pump"),
        ("english", "Check pump replace bearing", "bearing"),
        ("english", "Replace pump, bearing seized", "pump"),
        ("english", "1. TO CHK PUMP\n2. TO RPL 2PCS BATTERY N100", "battery"),
        ("english", "TO CHK PUMP\nTO RPL NX120 AND NS70 BATTERY", "battery"),
        ("english", "Pump noisy. Replaced it. Greased bearing", "pump"),
        ("english", "Noisy pump. Replaced bearing", "bearing"),
        ("english", "Pump noisy replaced bearing", "bearing"),
        ("english", "Removed pump to access bearing. Replaced bearing. Refitted pump", "bearing"),
        ("english", "1) Replace pump 2) Check bearing", "pump"),
        ("english", "BD TBH Replace Pump Leaking", "pump"),
        ("english", "BL_Replace bearing", "bearing"),
        ("spanish", "ZN cambiar embrague", "embrague"),
        ("english", "Replace pump and top up oil", "pump"),
        ("english", "C/O L/H slew motor @ 6349 hrs", "slew motor left"),
        ("english", "Replace slew motor (RH)", "slew motor right"),
        ("english", "Replace LH & RH slew motor", "slew motor left, slew motor right"),
        ("english", "Replace no.3 pump", "pump no. 3"),
        ("english", "Replace pump #1 and 2", "pump no. 1, pump no. 2"),
        ("english", "Replace NDE bearing", "bearing non-drive end"),
        ("english", "Replace RHF bearing", "bearing right front"),
        ("english", "Replace bearing 2 pcs", "bearing"),
        ("english", "Replace pump on truck no. 12", "pump"),
        ("english", "Replace pump on line 2", "pump"),
        ("spanish", "Cambio de embrague por avería", "embrague"),
        ("spanish", "Fallo de bomba agua, se sustituye", "bomba de agua"),
        ("spanish", "Revisar embrague y cambiar caja de cambios", "caja de cambios"),
        ("spanish", "Cambio bomba de agua nº 2", "bomba de agua no. 2"),
        ("portuguese", "Troca da correia esquerda", "correia left"),
        ("french", "Pompe à eau HS, remplacée", "pompe à eau"),
        ("german", "Lagerwechsel", "Lager"),
        ("german", "Lager geprüft und Dichtung getauscht", "Dichtung"),
        ("german", "Lager, Pumpe und Dichtung erneuert", "Dichtung, Lager, Pumpe"),
        ("german", "Austausch der Pumpe wegen Lagerschaden", "Pumpe"),
        ("german", "Pumpe undicht, Austausch der Dichtung", "Dichtung"),
        ("german", "Dichtung der Pumpe ersetzt", "Dichtung"),
        ("italian", "Sostituita pompa olio dx", "pompa dell'olio right"),
    ],
)
def test_a_renewal_is_read(language, text, expected):
    assert renewed(language, text) == expected


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("english", "Pump leaking"),
        ("english", "Inspect new pump"),
        ("english", "Check check valve"),
        ("english", "Replace pump gasket"),
        ("english", "Replace bolt on pump"),
        ("english", "Replace clamp LH pump"),
        ("english", "Pump leaking, replaced gasket"),
        ("english", "Bolts on pump broken, replaced"),
        ("english", "Pump checked, not replaced"),
        ("english", "Pump OK, no replacement needed"),
        ("english", "Check pump, replace if worn"),
        ("english", "Replace pump - postponed"),
        ("english", "Quote to replace pump"),
        ("english", "Inspect pump for replacement"),
        ("english", "Change pump oil"),
        ("english", "Pump noisy, changed oil"),
        ("english", "Pump cleaned and refitted"),
        ("spanish", "Cambio de junta de embrague"),
        ("spanish", "Revisar caja de cambios"),
        ("spanish", "Embrague revisado, no requiere cambio"),
        ("french", "Prévoir remplacement courroie"),
        ("german", "Pumpe nicht getauscht"),
        ("german", "Ölwechsel an Pumpe"),
        ("italian", "Cambio olio"),
    ],
)
def test_an_order_that_names_no_renewal_renews_nothing(language, text):
    assert renewed(language, text) == ""


@pytest.mark.parametrize(
    ("text", "action", "is_planned"),
    [
        ("Replace broken pump", "renewal", False),
        ("Renew pump on hours", "renewal", True),
        ("new pump (due)", "renewal", True),
        ("Pump overdue, changed", "renewal", True),
        ("Pump changed as per schedule", "renewal", True),
        ("Pump changed, hours up", "renewal", True),
        ("Replace pump due to noise", "renewal", None),
        ("Replace pump due noise", "renewal", None),
        ("Replace pump, not due", "renewal", None),
        ("Replace pump before failure", "renewal", True),
        ("Planned change of worn pump", "renewal", True),
        ("Replace failed pump at planned stop", "renewal", False),
        ("Replace pump", "renewal", None),
        ("Check pump, no leaks", "inspection", None),
        ("Tighten pump", "minor job", None),
        ("500 h service", "routine service", None),
        ("Oil and filter change", "routine service", None),
        ("Grease pump leaking", None, False),
        ("", None, None),
    ],
)
def test_the_action_and_its_reason(text, action, is_planned):
    (job,) = jobs("english", text)
    assert (job.action, job.is_planned) == (action, is_planned)


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("spanish", "Cambio de embrague por vencimiento"),
        ("portuguese", "Troca da correia por horímetro"),
        ("french", "Courroie changée (échue)"),
        ("german", "Lager getauscht, fällig"),
        ("italian", "Sostituita cinghia scaduta"),
    ],
)
def test_a_part_that_was_due_is_a_planned_renewal(language, text):
    (job,) = jobs(language, text)
    assert (bool(job.part), job.action, job.is_planned) == (True, "renewal", True)


def test_each_job_of_an_order_has_its_own_reason():
    found = jobs("english", "Replace failed pump; planned change of bearing")
    assert {job.part: job.is_planned for job in found} == {"pump": False, "bearing": True}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("no crank - replaced", "Turbo"),
        ("bearing failed - replaced", "Turbo"),
        ("Inspect turbo, OK", ""),
        ("Replace gasket on turbo", ""),
        ("Replace turbo and pump", "Turbo, pump"),
        ("Replaced LH", "Turbo left"),
    ],
)
def test_a_filled_part_column_names_the_part_and_the_text_the_action(text, expected):
    assert renewed("english", text, listed="Turbo") == expected


def test_another_part_of_the_column_does_not_renew_the_listed_one():
    texts = ["Service, replaced alternator", "Changed"]
    first, _ = apply(Rules(("english",)), texts, ["Engine", "Alternator"])
    assert [(j.part, j.action) for j in first] == [
        ("Alternator", "renewal"),
        ("Engine", "minor job"),
    ]


@pytest.mark.parametrize("language", LANGUAGES.values(), ids=list(LANGUAGES))
def test_every_listed_word_is_in_the_form_that_texts_are_split_into(language):
    assert [word for word in language.meanings() if " ".join(split(word)) != word] == []
    assert Meaning.RENEWAL in language.meanings().values()
