"""The usual words of work orders in Spanish."""

from pmxl.records.descriptions.languages.language import Language
from pmxl.records.descriptions.meanings import Meaning

SPANISH = Language(
    name="spanish",
    noun_comes_first=True,
    endings={
        "ar": "a an o ado ada ados adas aron ando amos",
        "ir": "e en io ido ida idos idas ieron imos",
        "uir": "uye uyen uyo uido uida uidos uidas uyeron uimos",
        "o": "a os as",
        "on": "ones",
    },
    also_in_names=(
        "cambio, cambios, desgaste, emergencia, vibracion, alta, baja, parada, marcha, trabajo, "
        "montaje"
    ),
    words={
        Meaning.IGNORE: (
            "el, la, los, las, un, una, unos, unas, uno, su, sus, se, le, lo, que, es, esta, "
            "estan, estaba, fue, ha, han, hay, muy, ya, todo, toda, todos, todas, otro, otra, ok, "
            "bien, correct-o, conforme, normal, novedad, novedades, buen estado, estado, general, "
            "complet-o, urgente, realiz-ar, efectu-ar, proced-ir, hace, hizo, hacer, solicit-ar, "
            "solicitud, sol, requiere, necesita, necesario, presenta, detect-ar, encuentra, "
            "desmont-ar, retir-ar, juego, kit, conjunto, lado, trabajo, orden, ot, visual, viej-o, "
            "usad-o, repuesto, repuestos, garantia"
        ),
        Meaning.UNIT: (
            "x, ud, uds, mm, cm, m, v, kg, l, litros, h, hr, hrs, hora, horas, km, kms, "
            "kilometros, dias, meses"
        ),
        Meaning.LINK: "de, del, a, al",
        Meaning.PREPOSITION: (
            "en, por, para, sobre, tras, segun, desde, entre, durante, despues, debido, a causa, "
            "porque"
        ),
        Meaning.INCLUDING: "incl, incluye, incluyendo, incluido, incluida, incluidos, incluidas",
        Meaning.WITH: "con",
        Meaning.AND: "y, e, mas",
        Meaning.NOT: "no, sin, ni",
        Meaning.NOT_A_PART: (
            "maquina, equipo, unidad, unidades, vehiculo, camion, linea, sistema, pieza, piezas, "
            "componente, componentes"
        ),
        Meaning.FLUID: (
            "aceite, aceites, refrigerante, liquido, lubricante, anticongelante, grasa"
        ),
        Meaning.INSPECTION: (
            "revis-ar, revisi-on, inspeccion-ar, inspecci-on, comprob-ar, comprueba, "
            "comprobaci-on, verific-ar, verificaci-on, cheque-ar, control-ar, control, prob-ar, "
            "prueba, pruebas, medir, medici-on, diagnostico, analisis, evaluaci-on"
        ),
        Meaning.MINOR_JOB: (
            "limpi-ar, limpieza, apret-ar, aprieta, apriete, reapret-ar, reapriete, ajust-ar, "
            "ajuste, reajuste, regul-ar, regulaci-on, aline-ar, alineaci-on, tens-ar, calibr-ar, "
            "calibraci-on, rellen-ar, repar-ar, reparaci-on, arregl-ar, sold-ar, soldadura, "
            "lav-ar, purg-ar, pint-ar, fij-ar, afil-ar, recarg-ar, engras-ar, engrase, lubric-ar, "
            "lubricaci-on"
        ),
        Meaning.SERVICE: "servicio, mantenimiento, mantencion, mtto, pauta",
        Meaning.RENEWAL: (
            "cambi-ar, cambios, recambio, sustit-uir, substit-uir, sustituci-on, reemplaz-ar, "
            "remplaz-ar, renov-ar, renueva, renovaci-on, reponer, repone, repuso, reposici-on, "
            "instal-ar, instalaci-on, mont-ar, montaje, coloc-ar, poner, pone, puso, "
            "reacondicion-ar, rebobin-ar, overhaul"
        ),
        Meaning.NEW: "nuev-o",
        Meaning.SYMPTOM: (
            "desgaste, desgastad-o, gastad-o, floj-o, suelt-o, suci-o, ruido, ruidos, ruidos-o, "
            "vibraci-on, holgura, oxidad-o, faltante, baj-o, alt-o"
        ),
        Meaning.FAILURE: (
            "fall-ar, fallos, fallas, averia, averias, averio, averiad-o, rotura, rot-o, rompio, "
            "rompe, quebrad-o, partid-o, cortad-o, danad-o, dano, danos, defectuos-o, quemad-o, "
            "gripad-o, agarrotad-o, atascad-o, atasco, trabad-o, bloquead-o, reventad-o, "
            "pinchad-o, fisurad-o, fisura, agrietad-o, fuga, fugas, pierde, agotad-o, mal estado, "
            "inoperativ-o, no funciona, no arranca, fuera de servicio, emergencia, correctiv-o, "
            "imprevist-o, no programad-o"
        ),
        Meaning.PLANNED: (
            "programad-o, planificad-o, planead-o, preventiv-o, preventivamente, periodic-o, "
            "sistematic-o, rutina, rutinari-o, plan, programa, por horas, por kilometraje, "
            "por kilometros, por km, por tiempo, vida util, anual, mensual, semanal, campana, "
            "vencimiento, por calendario, por horometro, segun pauta, mp, horas cumplidas"
        ),
        Meaning.NOT_DONE: (
            "si, recomienda, recomendad-o, cotiz-ar, cotizaci-on, presupuesto, pendiente, "
            "aplazad-o, cancelad-o, anulad-o, proxim-o, no necesari-o"
        ),
        Meaning.LEFT: "izquierd-o, izq, izd-o, lh",
        Meaning.RIGHT: "derech-o, der, dch-o, rh",
        Meaning.BOTH_SIDES: "ambos lados",
        Meaning.FRONT: "delanter-o, frontal",
        Meaning.REAR: "traser-o, posterior",
        Meaning.UPPER: "superior, superiores",
        Meaning.LOWER: "inferior, inferiores",
        Meaning.INNER: "interior",
        Meaning.OUTER: "exterior",
        Meaning.NUMBER_SIGN: "numero, num, nro, nr, n, pos, posicion",
    },
)
