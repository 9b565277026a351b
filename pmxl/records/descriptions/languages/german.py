"""The usual words of work orders in German."""

from pmxl.records.descriptions.languages.language import Language
from pmxl.records.descriptions.meanings import Meaning

GERMAN = Language(
    name="german",
    noun_comes_first=False,
    endings={"": "e er es en em"},
    also_in_names="",
    compound_ends=(
        "wechsel, austausch, tausch, erneuerung, ersatz, uberholung, schaden, ausfall, defekt, "
        "bruch, riss, storung, leckage, prufung, kontrolle, inspektion, reinigung, einstellung, "
        "reparatur, wartung, schmierung, verschleiss"
    ),
    words={
        Meaning.IGNORE: (
            "die, das, den, dem, ein-, ist, sind, war, waren, wurde, wurden, wird, werden, worden, "
            "hat, haben, muss, bitte, zu, aus, ab, sehr, stark, total, komplett-, alle, alles, "
            "alt-, ok, io, i.o, i o, in ordnung, befund, o.b, mangel, beanstandung, gut, zustand, "
            "allgemein-, dringend, sofort, durchgefuhrt, durchfuhren, erledigt, erfolgt, "
            "festgestellt, ausgebaut, ausbau, demontiert, notig, erforderlich, satz, kit, seite, "
            "auftrag, arbeit, garantie, wieder, erreicht"
        ),
        Meaning.UNIT: (
            "x, st, stk, stuck, mm, cm, m, v, kg, l, liter, h, std, stunden, bh, km, tage, monate"
        ),
        Meaning.PREPOSITION: (
            "an, am, auf, in, im, bei, beim, nach, wegen, wg, aufgrund, infolge, durch, gegen, "
            "fur, zur, zum, unter, uber, vor, laut, lt, gemass, gem, da"
        ),
        Meaning.OF: "der, des, von, vom, eines, einer",
        Meaning.INCLUDING: "inkl, incl, inklusive, einschl, einschliesslich, samt",
        Meaning.WITH: "mit",
        Meaning.AND: "und, u, oder, sowie, dann",
        Meaning.NOT: "nicht, kein-, ohne",
        Meaning.NOT_A_PART: (
            "maschine, anlage, gerat, fahrzeug, einheit, linie, system, teil, teile, bauteil, "
            "stillstand"
        ),
        Meaning.FLUID: "ol, motorol, getriebeol, hydraulikol, kuhlmittel, flussigkeit, fett",
        Meaning.INSPECTION: (
            "prufen, pruft, gepruft, prufung, uberprufen, uberpruft, uberprufung, sichtprufung, "
            "sichtkontrolle, funktionsprufung, kontrollieren, kontrolliert, kontrolle, "
            "inspizieren, inspiziert, inspektion, testen, getestet, test, messen, gemessen, "
            "messung, begutachtet, untersucht, untersuchen, check, gecheckt, rundgang"
        ),
        Meaning.MINOR_JOB: (
            "reinigen, gereinigt, reinigung, saubern, gesaubert, nachziehen, nachgezogen, "
            "festziehen, festgezogen, anziehen, angezogen, einstellen, eingestellt, einstellung, "
            "nachstellen, nachgestellt, justieren, justiert, nachjustiert, ausrichten, "
            "ausgerichtet, spannen, gespannt, nachspannen, nachgespannt, kalibrieren, kalibriert, "
            "nachfullen, nachgefullt, aufgefullt, reparieren, repariert, reparatur, "
            "instandgesetzt, instandsetzen, schweissen, geschweisst, befestigen, befestigt, "
            "entluften, entluftet, spulen, gespult, abgedichtet, lackiert, schmieren, geschmiert, "
            "abschmieren, abgeschmiert, nachschmieren, nachgeschmiert, schmierung, gefettet, "
            "fetten, geolt"
        ),
        Meaning.SERVICE: (
            "wartung, gewartet, warten, service, kundendienst, schmierdienst, instandhaltung"
        ),
        Meaning.RENEWAL: (
            "tauschen, tausche, getauscht, tausch, austauschen, ausgetauscht, austausch, wechseln, "
            "wechsle, gewechselt, wechsel, auswechseln, ausgewechselt, ersetzen, ersetze, ersetzt, "
            "ersatz, erneuern, erneuere, erneuert, erneuerung, ern, einbauen, eingebaut, einbau, "
            "verbaut, montieren, montiert, montage, eingesetzt, installiert, uberholen, uberholt, "
            "uberholung"
        ),
        Meaning.NEW: "neu-, neuteil, ersatzteil",
        Meaning.SYMPTOM: (
            "verschleiss, verschlissen-, abgenutzt-, lose, locker-, verschmutzt-, gerausch, "
            "gerausche, vibration, vibriert, klappert, quietscht, spiel, fehlt, schwach"
        ),
        Meaning.FAILURE: (
            "defekt-, def, ausfall, ausgefallen-, totalausfall, storung, gestort, schaden, "
            "schadhaft-, beschadigt-, kaputt-, bruch, gebrochen-, abgebrochen, riss, gerissen-, "
            "abgerissen, geplatzt-, undicht-, leck, leckt, leckage, festgefressen-, gefressen, "
            "fest, festgelaufen, blockiert-, klemmt, verstopft-, durchgebrannt-, verbrannt, "
            "heissgelaufen, uberhitzt, fehler, fehlerhaft-, panne, havarie, notfall, "
            "ohne funktion, keine funktion, funktioniert nicht, ungeplant-, ausserplanmassig-, "
            "korrektiv-"
        ),
        Meaning.PLANNED: (
            "geplant-, planmassig-, plan, wartungsplan, vorbeugend-, vorsorglich-, praventiv-, "
            "turnusmassig-, turnusgemass-, turnus, regelmassig-, routinemassig-, zyklisch-, "
            "periodisch-, intervall, wartungsintervall, laufzeit, betriebsstunden, jahrlich-, "
            "monatlich-, vor ausfall, fallig-, uberfallig-, nach stunden, stunden erreicht"
        ),
        Meaning.NOT_DONE: (
            "falls, wenn, ggf, bei bedarf, empfohlen, angebot, bestellt, verschoben, storniert, "
            "nachst-, nicht notig, nicht erforderlich"
        ),
        Meaning.LEFT: "links, link-, li",
        Meaning.RIGHT: "rechts, recht-, re",
        Meaning.BOTH_SIDES: "beidseitig, beide seiten",
        Meaning.FRONT: "vorn, vorne, vorder-",
        Meaning.REAR: "hinten, hinter-",
        Meaning.UPPER: "oben, ober-",
        Meaning.LOWER: "unten, untere, unterer, unteres, unteren",
        Meaning.INNER: "innen, inner-",
        Meaning.OUTER: "aussen, ausser-",
        Meaning.DRIVE_END: "antriebsseite, antriebsseitig",
        Meaning.NUMBER_SIGN: "nummer, nr, pos, position",
    },
)
