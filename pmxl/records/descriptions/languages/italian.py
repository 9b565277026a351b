"""The usual words of work orders in Italian."""

from pmxl.records.descriptions.languages.language import Language
from pmxl.records.descriptions.meanings import Meaning

ITALIAN = Language(
    name="italian",
    noun_comes_first=True,
    endings={"are": "a ato ata ati ate", "ire": "isce ito ita iti ite", "o": "a i e", "one": "oni"},
    also_in_names="cambio, usura, emergenza, vibrazione, alta, bassa, lavoro, montaggio",
    words={
        Meaning.IGNORE: (
            "il, lo, la, i, gli, le, l, un, uno, una, si, che, sono, stat-o, era, ha, molto, "
            "tutt-o, altr-o, ok, bene, buono, conforme, anomalia, anomalie, esito, positivo, "
            "generale, complet-o, urgente, esegu-ire, effettu-are, fatt-o, richiesta, "
            "riscontrat-o, smont-are, rimoss-o, necessari-o, kit, set, serie, gruppo, lato, "
            "lavoro, intervento, ordine, visiv-o, vecchi-o, garanzia, ricambio"
        ),
        Meaning.UNIT: "x, pz, mm, cm, m, v, kg, litri, h, ora, ore, km, giorni, mesi",
        Meaning.LINK: "di, del, dello, della, dell, dei, degli, delle, d, a, da, ad",
        Meaning.PREPOSITION: (
            "su, sul, sullo, sulla, sull, sui, sulle, in, nel, nella, nell, al, allo, alla, all, "
            "ai, agli, alle, dal, dalla, per, dopo, causa, a causa, a seguito, seguito, secondo, "
            "come, durante, tra, sotto"
        ),
        Meaning.INCLUDING: "incl, inclus-o, compres-o",
        Meaning.WITH: "con",
        Meaning.AND: "e, ed, o, poi",
        Meaning.NOT: "non, senza, nessun, nessuna, nessuno",
        Meaning.NOT_A_PART: (
            "macchina, impianto, unita, veicolo, mezzo, linea, sistema, pezzo, pezzi, componente, "
            "componenti"
        ),
        Meaning.FLUID: "olio, oli, liquido, refrigerante, lubrificante, grasso",
        Meaning.INSPECTION: (
            "controll-are, controllo, controlli, verific-are, verifiche, ispezion-are, ispezi-one, "
            "prov-are, test, collaudo, misur-are, diagnosi, analisi"
        ),
        Meaning.MINOR_JOB: (
            "pul-ire, pulizia, serr-are, serraggio, stringere, strett-o, regolare, regolat-o, "
            "regolazi-one, registr-are, registrazi-one, alline-are, allineamento, tension-are, "
            "tensionamento, tar-are, taratura, rabbocc-are, rabbocco, ripar-are, riparazi-one, "
            "sistemare, sistemat-o, sistemazione, sald-are, saldatura, lav-are, lavaggio, spurgo, "
            "fiss-are, fissaggio, affil-are, vernici-are, ingrass-are, ingrassaggio, lubrific-are, "
            "lubrificazi-one"
        ),
        Meaning.SERVICE: "tagliando, manutenzi-one, servizio, revisione periodica",
        Meaning.RENEWAL: (
            "sostitu-ire, sostituzi-one, sost, sostit, cambi-are, cambio, rimpiazz-are, "
            "rinnov-are, rinnovo, install-are, installazi-one, mont-are, montaggio, mess-o, "
            "revisionat-o, rigenerat-o, riavvolt-o"
        ),
        Meaning.NEW: "nuov-o",
        Meaning.SYMPTOM: (
            "usura, usurat-o, consumat-o, allentat-o, sporc-o, rumore, rumoros-o, vibrazi-one, "
            "gioco, mancante, bass-o, alt-o"
        ),
        Meaning.FAILURE: (
            "guast-o, guastat-o, rottura, rott-o, avaria, difettos-o, difetto, danneggiat-o, "
            "danno, bruciat-o, grippat-o, grippaggio, bloccat-o, inceppat-o, spezzat-o, "
            "strappat-o, crepat-o, scoppiat-o, forat-o, cedimento, cedut-o, perdita, perdite, "
            "perde, fuori uso, fuori servizio, non funziona, non funzionante, malfunzionamento, "
            "fermo macchina, ko, emergenza, correttiv-o, straordinari-o, imprevist-o, "
            "non programmat-o"
        ),
        Meaning.PLANNED: (
            "programmat-o, pianificat-o, preventiv-o, preventivamente, periodic-o, ordinari-o, "
            "sistematic-o, ciclic-o, previst-o, piano, programma, scadenza, a ore, fine vita, "
            "annuale, mensile, settimanale, scadut-o, per ore, ore raggiunte"
        ),
        Meaning.NOT_DONE: (
            "se, consiglia, consigliat-o, attesa, rinviat-o, rimandat-o, annullat-o, prossim-o"
        ),
        Meaning.LEFT: "sinistr-o, sx",
        Meaning.RIGHT: "destr-o, dx",
        Meaning.BOTH_SIDES: "entrambi i lati",
        Meaning.FRONT: "anteriore, anteriori, ant",
        Meaning.REAR: "posteriore, posteriori, post",
        Meaning.UPPER: "superiore, superiori",
        Meaning.LOWER: "inferiore, inferiori",
        Meaning.INNER: "intern-o",
        Meaning.OUTER: "estern-o",
        Meaning.NUMBER_SIGN: "numero, num, nr, n, pos, posizione",
    },
)
