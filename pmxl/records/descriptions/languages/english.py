"""The usual words of work orders in English."""

from pmxl.records.descriptions.languages.language import Language
from pmxl.records.descriptions.meanings import Meaning

ENGLISH = Language(
    name="english",
    noun_comes_first=False,
    endings={"": "s ed ing", "e": "es ed ing", "y": "ies ied ying"},
    also_in_names=(
        "hand, shift, grease, lube, charge, drain, service, wash, fill, tension, balance, wear, "
        "emergency, vibration, fitting, fittings, noise, low, high, shutdown, time, hour, "
        "side, work, operator"
    ),
    contractions={
        "pco": "planned changeout",
        "lhf": "left front",
        "l/hf": "left front",
        "rhf": "right front",
        "r/hf": "right front",
        "lhr": "left rear",
        "l/hr": "left rear",
        "rhr": "right rear",
        "r/hr": "right rear",
    },
    words={
        Meaning.IGNORE: (
            "attend-, s, both, each, first, last, part, parts, the, a, an, its, it, them, this, "
            "that, these, one, ones, all, some, any, to, be, been, is, are, was, were, has, have, "
            "had, got, will, would, can, could, should, must, do, did, does, done, please, pls, "
            "need-, requir-e, request-, necessary, carry out, carried out, perform-, complet-e, "
            "provid-e, suppl-y, found, find, report-, see, text, ok, okay, good, fine, "
            "satisfactory, normal, serviceable, again, also, now, today, yesterday, asap, urgent, "
            "urgently, immediately, very, badly, completely, totally, slightly, excessive, major, "
            "minor, old, existing, same, another, other, extra, whole, full, general, as, out, up, "
            "off, back, over, down, set, sets, kit, kits, assy, ass, assembly, assemblies, side, "
            "sides, hand, job, work, works, order, wo, task, warranty, remov-e, removal, took, "
            "taken, pulled, condition, stock, stores, site, operator, fitter, mechanic, "
            "contractor, visual, visually, just, only, still, but, so, we, they, oem, genuine, "
            "shift, night, spare, spares, reached, time, early, sudden, suddenly, went, gone, put"
        ),
        Meaning.UNIT: (
            "x, pc, pcs, piece, pieces, ea, qty, nos, inch, inches, mm, cm, m, v, volt, ah, amp, "
            "kw, hp, bar, psi, kg, ltr, litres, h, hr, hrs, hour, hours, km, miles, day, days, "
            "week, weeks, month, months, year, years, cycles"
        ),
        Meaning.PREPOSITION: (
            "to access, to reach, to get to, on, onto, at, in, into, inside, from, for, by, near, "
            "under, behind, above, below, between, around, after, following, during, while, when, "
            "because, due to, owing to, caused by, causing, per, as per, using, @"
        ),
        Meaning.OF: "of",
        Meaning.INCLUDING: "incl, inc, including, includes, included, inclusive of",
        Meaning.WITH: "with",
        Meaning.AND: "and, or, then, plus",
        Meaning.NOT: "no, not, never, without, nil, nothing",
        Meaning.NOT_A_PART: (
            "machine, machines, unit, units, equipment, asset, vehicle, truck, bus, plant, line, "
            "production, system, item, items, component, components"
        ),
        Meaning.FLUID: "oil, oils, coolant, fluid, fluids, lubricant, antifreeze",
        Meaning.INSPECTION: (
            "inspect-, inspection, inspections, insp, check-, chk, chkd, examin-e, test-, "
            "measur-e, monitored, monitoring, investigat-e, diagnos-e, troubleshoot-, verif-y, "
            "survey-, audit-, look- at, look- over, sampl-e, analysis, thermography, assess-, "
            "listen- to"
        ),
        Meaning.MINOR_JOB: (
            "appl-y, reseat-, descal-e, clean-, tighten-, retighten-, re tighten-, torqu-e, "
            "retorqu-e, re torqu-e, adjust-, readjust-, adjustment, adj, align-, realign-, "
            "re align-, alignment, tension-, retension-, re tension-, calibrat-e, recalibrat-e, "
            "calibration, reset, resetting, top up, topped up, topping up, refill-, fill-, "
            "recharg-e, charg-e, bleed-, bled, flush-, wash-, wip-e, drain-, clear-, unblock-, "
            "blow out, blew out, repair-, fix-, mend-, weld-, reweld-, patch-, reseal-, re seal-, "
            "refit, refitted, re fit, reinstall-, re install-, reconnect-, secur-e, resecur-e, "
            "straighten-, paint-, touch up, sharpen-, rotat-e, balanc-e, nip up, nipped up, "
            "greas-e, regreas-e, lubricat-e, lubrication, lube, lubed, oiled"
        ),
        Meaning.SERVICE: "servic-e, svc, svce, tune up, maintenance, pm service",
        Meaning.RENEWAL: (
            "replac-e, replacement, replacements, repl, rpl, rplc, rplcd, chang-e, chg, chng, "
            "chgd, chang-e out, changeout, changeouts, c/o, c/out, renew-, renewal, swap, swaps, "
            "swapped, swapping, swapout, exchang-e, fit, fitted, fitting, install-, installation, "
            "r&r, r/r, overhaul-, o/h, rebuild-, rebuilt, recondition-, refurbish-, rewind-, "
            "rewound, relin-e, put in, put on"
        ),
        Meaning.NEW: "new, brand new",
        Meaning.SYMPTOM: (
            "lost, chipping, worn, wear, wearing, worn out, loose, dirty, noisy, noise, vibration, "
            "vibrating, rattl-e, squeal-, slipping, slack, play, corroded, corrosion, rusty, "
            "rusted, perished, frayed, weak, low, high, hot, missing, blunt, chewed, pitted, "
            "scored"
        ),
        Meaning.FAILURE: (
            "fail-, failure, failures, fault, faults, faulty, defect, defects, defective, broke, "
            "broken, breakage, breakdown, breakdowns, break down, b/d, u/s, unserviceable, seiz-e, "
            "seizure, snapped, sheared, burst, blown, blew, burnt, burned, cracked, crack, cracks, "
            "split, torn, ruptured, collapsed, shattered, chipped, bent, holed, punctured, "
            "damag-e, leak-, leakage, jam, jams, jammed, stuck, sticking, blocked, clogged, "
            "tripped, tripping, overheat-, shorted, dead, died, stopped, stoppage, inoperative, "
            "inop, malfunction-, not working, not running, not charging, not starting, won t, "
            "wont, will not, out of order, gave up, gave way, let go, packed up, emergency, "
            "unplanned, unscheduled, unexpected, unexpectedly, corrective, call out, callout"
        ),
        Meaning.PLANNED: (
            "planned, plan, scheduled, schedule, preventive, preventative, preventively, "
            "preventatively, proactive, proactively, precaution, precautionary, pm, ppm, pcr, "
            "routine, periodic, regular, interval, weekly, monthly, quarterly, annual, yearly, "
            "on hours, on hrs, on time, on age, on mileage, time based, time expired, "
            "life expired, life limit, end of life, service life, midlife, campaign, programme, "
            "shutdown, before failure, before it fails, prevent failure, avoid failure, due, "
            "overdue, sched, hours up, hrs up, time up, hours reached, hrs reached, hours expired, "
            "by hours, at hours, due to hours, due to age, on km, on cycles, hours based, "
            "hour based, lifecycle, life cycle"
        ),
        Meaning.NOT_DONE: (
            "if, recommend-, advis-e, suggest-, quot-e, quotation, postpon-e, defer, deferred, "
            "cancel, cancelled, canceled, declined, awaiting, pending, next, not required, "
            "not needed, not necessary, not done"
        ),
        Meaning.LEFT: "l, left hand, left, lh, l/h, lhs, l/hs, l.h, nearside, n/s",
        Meaning.RIGHT: "r, right hand, right, rh, r/h, rhs, r/hs, r.h, offside, o/s",
        Meaning.BOTH_SIDES: "both sides",
        Meaning.FRONT: "front, frt, fwd",
        Meaning.REAR: "rear, rr",
        Meaning.UPPER: "upper, top",
        Meaning.LOWER: "lower, bottom",
        Meaning.INNER: "inner, inboard",
        Meaning.OUTER: "outer, outboard",
        Meaning.DRIVE_END: "de, drive end",
        Meaning.NON_DRIVE_END: "nde, non drive end",
        Meaning.NUMBER_SIGN: "number, nr, pos, position",
    },
)
