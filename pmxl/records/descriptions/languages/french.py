"""The usual words of work orders in French."""

from pmxl.records.descriptions.languages.language import Language
from pmxl.records.descriptions.meanings import Meaning

FRENCH = Language(
    name="french",
    noun_comes_first=True,
    endings={
        "er": "e es ee ees ez ons",
        "e": "ee es ees",
        "": "e s es",
        "if": "ive ifs ives",
        "t": "ts",
    },
    also_in_names="usure, urgence, vibration, travail, haute, basse, arret, montage",
    words={
        Meaning.IGNORE: (
            "le, la, les, l, un, une, son, sa, ses, ce, cette, se, s, il, est, sont, ete, etait, "
            "ont, tres, tout, tous, toute, toutes, autre, ok, ras, r.a.s, bon, bon etat, etat, "
            "conforme, correct, normal, anomalie, general-, complet-, urgent-, effectu-er, "
            "realis-er, fait, faite, faire, demande, constat-er, depos-er, demont-er, necessaire, "
            "jeu, kit, ensemble, cote, travail, travaux, intervention, ot, visuel, visuelle, "
            "ancien, ancienne, standard, garantie, ne, n, rechange, place"
        ),
        Meaning.UNIT: "x, mm, cm, m, v, kg, litres, h, heure, heures, km, jours, mois, ans",
        Meaning.LINK: "de, du, des, d, a, au, aux",
        Meaning.PREPOSITION: (
            "sur, dans, en, par, pour, sous, apres, suite, selon, cause, car, lors, pendant, "
            "entre, au niveau"
        ),
        Meaning.INCLUDING: "incl, incluant, inclus, incluse, y compris, comprenant, dont",
        Meaning.WITH: "avec",
        Meaning.AND: "et, ou, puis",
        Meaning.NOT: "pas, non, sans, aucun, aucune, rien",
        Meaning.NOT_A_PART: (
            "machine, equipement, unite, vehicule, camion, ligne, systeme, piece, pieces, element, "
            "composant"
        ),
        Meaning.FLUID: "huile, huiles, liquide, lubrifiant, graisse",
        Meaning.INSPECTION: (
            "control-er, verifi-er, verification, verif, inspect-er, inspection, examin-er, "
            "examen, visite, test-er, test, essai, essais, mesur-er, diagnostic, ronde, "
            "surveillance, analyse"
        ),
        Meaning.MINOR_JOB: (
            "nettoy-er, nettoie, nettoyage, serr-er, serrage, resserr-er, resserrage, regl-er, "
            "reglage, ajust-er, ajustement, align-er, alignement, lignage, retendre, retendu-, "
            "tension, etalonn-er, etalonnage, repar-er, reparation, soud-er, soudure, ressoud-er, "
            "lav-er, lavage, purg-er, appoint, peinture, fix-er, refix-er, affut-er, affutage, "
            "debouch-er, graisser, graissage, lubrifi-er, lubrification"
        ),
        Meaning.SERVICE: "entretien, maintenance, revision, vidang-er, service",
        Meaning.RENEWAL: (
            "remplac-er, remplacemen-t, rempl, remplt, rplt, chang-er, changemen-t, chgt, "
            "echang-er, renouvel-er, renouvellement, pos-er, mont-er, montage, install-er, "
            "installation, mise en place, mis en place, refection, renov-er, renovation, "
            "reconditionn-er, rebobin-er, rebobinage"
        ),
        Meaning.NEW: "neuf, neufs, neuve, neuves, nouveau, nouveaux, nouvel, nouvelle, nouvelles",
        Meaning.SYMPTOM: (
            "usure, us-e, desserr-e, sale, encrass-e, bruit, bruyant-, vibration, vibrations, "
            "detendu-, manquant-, faible, haute, basse"
        ),
        Meaning.FAILURE: (
            "panne, pannes, defaillance, defaillant-, defaut, defectueux, defectueuse, "
            "defectueuses, cass-e, rupture, rompu-, hs, h.s, h/s, hors service, hors d usage, "
            "gripp-e, grippage, bloqu-e, blocage, coinc-e, grill-e, brul-e, perc-e, crev-e, "
            "eclat-e, fissur-e, dechir-e, endommag-e, abim-e, lach-e, mort-, fuite, fuites, fuit, "
            "avarie, bourrage, ne fonctionne pas, ne fonctionne plus, urgence, depannage, "
            "correct-if, curat-if, imprevu-, non planifi-e"
        ),
        Meaning.PLANNED: (
            "prevent-if, preventivement, planifi-e, programm-e, prevu-, systematique, periodique, "
            "plan, planning, gamme, echeance, calendrier, annuel, annuelle, mensuel, mensuelle, "
            "hebdomadaire, fin de vie, avant panne, echu-, aux heures, au compteur, "
            "heures atteintes"
        ),
        Meaning.NOT_DONE: (
            "si, prevoir, recommand-er, devis, attente, report-e, annul-e, prochain-"
        ),
        Meaning.LEFT: "gauche, gauches",
        Meaning.RIGHT: "droit-",
        Meaning.BOTH_SIDES: "deux cotes",
        Meaning.FRONT: "avant, av",
        Meaning.REAR: "arriere, ar",
        Meaning.UPPER: "superieur-",
        Meaning.LOWER: "inferieur-",
        Meaning.INNER: "interieur-",
        Meaning.OUTER: "exterieur-",
        Meaning.NUMBER_SIGN: "numero, num, no, nr, pos, position",
    },
)
