"""What the letters of a site's code suggest. Sites differ, so this is only ever a guess."""

import re

from pmxl.cells.words import word_set, words_of
from pmxl.records.codes import Meaning

# Each list has a line for each language: English, Spanish, Portuguese, French, German and Italian.
_ABBREVIATIONS = {
    Meaning.FAILURE: word_set(
        "brk, bd, bk, bm, bdn, bkd, emg, emr, em, cm, crm, cr, cor, co, um, upm, unp, uns, rep, "
        "rpr, rm, flt, fl, fix, tow, np",
        "mc, mcor, av, avr, urg", "mce", "dep, cur", "sto", "gua",
    ),
    Meaning.PREVENTIVE: word_set(
        "pm, prm, pcr, pr, ppm, pre, pl, pln, sch, sm, tbm, cho, oh, ovh", "mp, mprev", "", "sys",
        "war", "",
    ),
    Meaning.INSPECTION: word_set("ins, in, isp, pdm, cbm, chk, cal, ndt", "rev", "", "", "", ""),
    Meaning.SERVICE: word_set("svc, srv, sv, ser, lub, rtn", "", "", "", "", ""),
}  # fmt: skip
_BEGINNINGS = {
    Meaning.FAILURE: (
        "break fail fault corr emerg unplan unsched urgen repair repar react defe damag "
        "aver fall rotur quebr avar pann depann curat stor stoer ausf schad instands guast"
    ),
    Meaning.PREVENTIVE: "prev plan sched overh changeout program system periodic wart gepl vorb",
    Meaning.INSPECTION: "insp check calib pred condit monitor revis verif control pruf pruef ispe",
    Meaning.SERVICE: "serv lubr clean routin greas engras limp graiss nettoy schmier reinig puliz",
    Meaning.OTHER_WORK: "modif proj improv accid gen mejor melhor amelior umbau",
}
_SAP = re.compile(r"(?:[a-z]m|[zy][a-z]?)0?([1-3])")
_SAP_ORDERS = {"1": Meaning.FAILURE, "2": Meaning.PREVENTIVE}
_SAP_NOTIFICATIONS = {"m1": Meaning.BY_DESCRIPTION, "m2": Meaning.FAILURE, "m3": Meaning.PREVENTIVE}
_NOT = word_set("no, non, not, nao, nicht")
_DENIED = {Meaning.PREVENTIVE: Meaning.FAILURE, Meaning.FAILURE: Meaning.OTHER_WORK}


def by_letters(code: str) -> Meaning | None:
    """`code` is folded."""
    if match := _SAP.fullmatch(code):
        return _SAP_ORDERS.get(match[1])
    if code in _SAP_NOTIFICATIONS:
        return _SAP_NOTIFICATIONS[code]
    words = [word for word in words_of(code) if not word.isdigit()]
    for meaning, beginnings in _BEGINNINGS.items():
        if any(word.startswith(tuple(beginnings.split())) for word in words):
            return _DENIED.get(meaning) if _NOT.intersection(words) else meaning
    if all(len(word) == 1 for word in words):  # "B/D", "P.M."
        words = ["".join(words)]
    if len(words) != 1 or re.search(r"\d", code):
        return None
    spellings = {words[0], words[0].removeprefix("z")}  # SAP's own codes of a site begin with Z
    return next((meaning for meaning, own in _ABBREVIATIONS.items() if own & spellings), None)
