"""A service that names a part, with no verb for it, is asked about."""

import pytest

from pmxl.records.descriptions import Orders, Rules, apply, propose


def read(text, renewal="Replace fan belt", cost=300, **given):
    texts = [text, "Service", renewal, "Replace pump"] * 4
    return propose(Orders(texts, costs=[cost, 300, 700, 700] * 4), **given)


def questions(proposal):
    return [e for e in proposal.entries if e.is_open and e.subject.startswith("service with")]


def renewed(proposal):
    return [job.part for job in proposal.jobs[0] if job.part and job.action == "renewal"]


@pytest.mark.parametrize(
    ("text", "cost", "guess"),
    [
        ("3000 hr service incl. fan belt", 300, "renewal"),
        ("3000 hr service incl. fan belt", 0, "renewal"),
        ("Engine service (including oil, filters and fan belt)", 300, "renewal"),
        ("500 h PM inc fan belt", 300, "renewal"),
        ("Service with fan belt", 300, "routine service"),
        ("Service with fan belt", 900, "renewal"),
        ("Service + fan belt", 300, "routine service"),
        ("Fan belt & service", 900, "renewal"),
        ("Inspection incl. fan belt", 300, "routine service"),
    ],
)
def test_it_is_asked_about_and_the_guess_is_applied(text, cost, guess):
    proposal = read(text, cost=cost)
    (entry,) = questions(proposal)
    assert (entry.subject, entry.value) == ("service with fan belt", guess)
    assert entry.evidence.startswith("It is on 4 orders.")
    assert renewed(proposal) == (["Fan belt"] if guess == "renewal" else [])
    assert proposal.jobs[0][0].is_planned


@pytest.mark.parametrize(
    ("renewal", "including", "beside"),
    [
        ("Cambio de correa", "Servicio 500 h incluye correa", "Mantenimiento con correa"),
        ("Troca da correia", "Manutenção incluindo correia", "Manutenção com correia"),
        ("Remplacement courroie", "Entretien y compris courroie", "Entretien avec courroie"),
        ("Riemen getauscht", "Wartung inkl. Riemen", "Wartung mit Riemen"),
        ("Sostituita cinghia", "Tagliando compresa cinghia", "Tagliando con cinghia"),
    ],
)
def test_in_other_languages(renewal, including, beside):
    for text, guess in ((including, "renewal"), (beside, "routine service")):
        assert [e.value for e in questions(propose(Orders([text, renewal] * 4)))] == [guess]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Service incl. check fan belt", []),
        ("Service incl. fan belt check", []),
        ("Service not including fan belt", []),
        ("Service pump and fan belt", []),
        ("Service fan belt", []),
        ("Service, fan belt worn", []),
        ("Service with new fan belt", ["Fan belt"]),
        ("Service incl. replacement of fan belt", ["Fan belt"]),
        ("Replace pump incl. labour", ["Pump"]),
    ],
)
def test_a_text_that_says_what_was_done_is_not_asked_about(text, expected):
    proposal = read(text)
    assert (questions(proposal), renewed(proposal)) == ([], expected)


@pytest.mark.parametrize(("answer", "expected"), [("inspection", []), ("renewal", ["Belt"])])
def test_the_answer_holds_once_saved_even_if_the_part_is_renamed(answer, expected):
    text = "Service incl. fan belt"
    answers = {"words: service with fan belt": answer, "parts: Fan belt": "same as Belt"}
    saved = Rules.from_data(read(text, answers=answers).rules.to_data())
    again = read(text, saved=saved)
    assert (questions(again), renewed(again)) == ([], expected)
    assert apply(saved, [text]) == again.jobs[:1]
